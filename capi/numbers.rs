//! The numbers of the header's enums, which the core's types share and pass to C unconverted.
//! `ctest/abi.c` asserts the same of the header. Layouts are asserted beside their structs.

use crate::emit::Style;
use crate::parse::{Conversions, Options};
use crate::schema::Category;
use crate::tree::{Flags, Kind};

macro_rules! assert_variants {
    ($type:ident: $($name:ident = $number:expr),*) => {
        const _: () = { $(assert!($type::$name as u32 == $number);)* };
    };
}

macro_rules! assert_bits {
    ($type:ident: $($name:ident = $number:expr),*) => {
        const _: () = { $(assert!($type::$name.bits() == $number);)* };
    };
}

// `ucl_type_t`
assert_variants!(Kind: Object = 0, Array = 1, Int = 2, Float = 3, String = 4, Boolean = 5);
assert_variants!(Kind: Time = 6, Userdata = 7, Null = 8);

// `ucl_emitter_t`
assert_variants!(Style: Json = 0, CompactJson = 1, Config = 2, Yaml = 3, MessagePack = 4);
assert_variants!(Style: Cbor = 5);

// `enum ucl_schema_error_code`
assert_variants!(Category: TypeMismatch = 1, InvalidSchema = 2, MissingProperty = 3);
assert_variants!(Category: Constraint = 4, MissingDependency = 5, Internal = 8);

// `ucl_object_flags_t`
assert_bits!(Flags: ALLOCATED_KEY = 1, QUOTE_KEY = 4, EPHEMERAL = 8, MULTILINE = 16);
assert_bits!(Flags: MULTIVALUE = 32, INHERITED = 64, BINARY = 128, SINGLE_QUOTED = 256);
assert_bits!(Flags: PRIORITY = 0xf000);

// `ucl_parser_flags_t`
assert_bits!(Options: LOWERCASE_KEYS = 1, ZERO_COPY = 2, NO_TIME = 4, NO_IMPLICIT_ARRAYS = 8);
assert_bits!(Options: SAVE_COMMENTS = 16, NO_MACROS = 32, NO_FILE_VARIABLES = 64);

// `ucl_string_flags_t`
assert_bits!(Conversions: ESCAPE = 1, TRIM = 2, BOOLEAN = 4, INT = 8, FLOAT = 16, TIME = 32);
assert_bits!(Conversions: BYTES = 64);
