//! What UCL accepts but people rarely mean.

use std::fmt;

/// What is doubtful.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum WarningKind {
    /// Text follows the top-level container, and is ignored.
    TextAfterTop,
    /// `//` starts a key, not a comment.
    SlashesAsKey,
    /// A key without a value took the next line for one.
    ValueFromNextLine,
    /// This option of a macro has an unknown name or an unfit value, and is ignored.
    UnknownOption(String),
    /// This variable in an include's path is not defined, and stays as it is.
    UnknownVariable(String),
    /// The first bytes of an input that are not UTF-8.
    NotUtf8,
    /// A schema's pattern has `\d` or `\D`, which POSIX takes for letters.
    DigitEscape,
    /// This optional file was not there. Often meant, so only a note.
    SkippedInclude(String),
    /// This macro is passed over, with its arguments and its value, since macros are off.
    SkippedMacro(String),
}

impl WarningKind {
    /// Whether this is worth showing only on request.
    pub fn is_note(&self) -> bool {
        matches!(self, Self::SkippedInclude(_))
    }

    /// What may put it right.
    pub fn hint(&self) -> Option<&'static str> {
        Some(match self {
            Self::TextAfterTop => "look for a closing brace that comes too early",
            Self::SlashesAsKey => "a comment starts with `#`, or stands between `/*` and `*/`",
            Self::ValueFromNextLine => "write `\"\"` or `null` for no value",
            Self::NotUtf8 => "save the file as UTF-8",
            Self::DigitEscape => "write `[0-9]` for a digit, and `[^0-9]` for anything else",
            Self::UnknownOption(_) => {
                "an include takes the booleans try, glob, prefix, url and sign, the integer \
                 priority, key, target, path, and duplicate = append, merge, rewrite or error"
            }
            Self::SkippedMacro(_) => "a key that starts with a dot needs double quotes",
            Self::UnknownVariable(_) | Self::SkippedInclude(_) => return None,
        })
    }
}

impl fmt::Display for WarningKind {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::TextAfterTop => f.write_str("text after the top-level container is ignored"),
            Self::SlashesAsKey => f.write_str("`//` is read as a key, not as a comment"),
            Self::ValueFromNextLine => f.write_str("this key takes the next line as its value"),
            Self::UnknownOption(name) => {
                write!(f, "option `{name}` is ignored: its name or its value is not known")
            }
            Self::UnknownVariable(name) => write!(f, "variable `{name}` is not defined"),
            Self::NotUtf8 => f.write_str("these bytes are not UTF-8"),
            Self::DigitEscape => f.write_str("`\\d` in a pattern is the letter d, not a digit"),
            Self::SkippedMacro(name) => write!(f, "macros are off, so `.{name}` is skipped"),
            Self::SkippedInclude(path) => write!(f, "optional file `{path}` is skipped"),
        }
    }
}
