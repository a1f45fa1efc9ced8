//! The flags of a parser, and the options of each chunk.

bitflags::bitflags! {
    /// The parser flags, with libucl's numbers.
    #[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
    pub struct Options: u32 {
        /// Keys in text are lowered, and lookups ignore ASCII case.
        const LOWERCASE_KEYS = 1 << 0;
        /// Allows strings to point into the input. We copy all the same.
        const ZERO_COPY = 1 << 1;
        /// `10min` is a string.
        const NO_TIME = 1 << 2;
        /// The values of a repeated key are gathered in an array.
        const NO_IMPLICIT_ARRAYS = 1 << 3;
        /// Comments are kept.
        const SAVE_COMMENTS = 1 << 4;
        /// Macros are read as comments, and variables stay as they are.
        const NO_MACROS = 1 << 5;
        /// `FILENAME` and `CURDIR` are not defined until a file is read.
        const NO_FILE_VARIABLES = 1 << 6;
    }
}

/// What happens when a key is given again.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub enum Duplicates {
    /// The higher priority wins. With equal priorities the key has both values.
    #[default]
    Append,
    /// A container is reopened and added to. A scalar, old or new, is treated as under `Append`.
    Merge,
    /// The new value wins.
    Rewrite,
    /// It is an error.
    Error,
}

/// The syntax of an input.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum Format {
    /// UCL text, which includes JSON.
    #[default]
    Text,
    /// MessagePack.
    MessagePack,
    /// CBOR.
    Cbor,
    /// A canonical S-expression.
    SExpression,
    /// Whichever the first bytes suggest.
    #[cfg_attr(not(feature = "capi"), expect(dead_code, reason = "it serves C callers"))]
    Auto,
}

/// How one chunk joins the document.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct ChunkOptions {
    /// The priority of its values, modulo 16.
    pub priority: u8,
    /// What its keys do to earlier ones.
    pub duplicates: Duplicates,
    /// Its syntax.
    pub format: Format,
}
