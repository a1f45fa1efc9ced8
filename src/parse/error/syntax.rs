//! Faults in text, in libucl's words.

/// A fault in UCL text.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[allow(missing_docs, reason = "the messages below say what each one is")]
pub enum Syntax {
    UnfinishedComment,
    NumberOutOfRange,
    NewlineInString,
    ControlInString,
    UnfinishedEscape,
    InvalidUnicodeEscape,
    UnfinishedString,
    UnfinishedSingleQuotes,
    UnfinishedHeredoc,
    InvalidKeyStart,
    InvalidKeyCharacter,
    UnfinishedKey,
    UnexpectedEquals,
    UnexpectedColon,
    EmptyValue,
    MissingDelimiter,
    MismatchedClose,
    CloseWithoutOpen,
    KeyAfterTop,
    KeyInArray,
    ArrayWithoutKey,
    NamelessMacro,
    UnfinishedMacro,
    InvalidMacroArguments,
    MissingMacroValue,
    UnfinishedMacroValue,
    InvalidUtf16,
    Utf16WithoutMark,
}

impl Syntax {
    pub(super) fn message(self) -> &'static str {
        match self {
            Self::UnfinishedComment => "unfinished multiline comment",
            Self::NumberOutOfRange => "numeric value out of range",
            Self::NewlineInString => "unexpected newline",
            Self::ControlInString => "unexpected control character",
            Self::UnfinishedEscape => "unfinished escape character",
            Self::InvalidUnicodeEscape => "invalid utf escape",
            Self::UnfinishedString => "no quote at the end of json string",
            Self::UnfinishedSingleQuotes => "no quote at the end of single quoted string",
            Self::UnfinishedHeredoc => "unterminated multiline value",
            Self::InvalidKeyStart => "key must begin with a letter",
            Self::InvalidKeyCharacter => "invalid character in a key",
            Self::UnfinishedKey => "unfinished key",
            Self::UnexpectedEquals => "unexpected '=' character",
            Self::UnexpectedColon => "unexpected ':' character",
            Self::EmptyValue => "string value must not be empty",
            Self::MissingDelimiter => "delimiter is missing",
            Self::MismatchedClose => "unexpected terminating symbol detected",
            Self::CloseWithoutOpen => "end of array or object detected without corresponding start",
            Self::KeyAfterTop => "top object is finished but the parser expects a key",
            Self::KeyInArray => "key outside of an object",
            Self::ArrayWithoutKey => "array value without a key",
            Self::NamelessMacro => "invalid macro name",
            Self::UnfinishedMacro => "unfinished macro",
            Self::InvalidMacroArguments => "macro arguments parsing error",
            Self::MissingMacroValue => "unexpected end of input while parsing macro value",
            Self::UnfinishedMacroValue => "unterminated macro value, missing '}'",
            Self::InvalidUtf16 => "invalid UTF-16 after a UTF-16 byte order mark",
            Self::Utf16WithoutMark => "looks like UTF-16 without a byte order mark; save as UTF-8",
        }
    }
}
