//! UCL text gives an error with a message, or a tree that reads back from every format. The
//! reader's quick path agrees with its plain one.

#![no_main]

use ucl::{Format, Parser};
use ucl_fuzz::harness::handles::Syntax;

libfuzzer_sys::fuzz_target!(|input: &[u8]| {
    ucl_fuzz::check_reader(Syntax::Text, input);
    assert_eq!(outcome(input, false), outcome(input, true));
});

/// Recording origins turns the quick path off.
fn outcome(input: &[u8], record_origins: bool) -> Result<Vec<u8>, String> {
    let parser = Parser::new().untrusted(true).record_origins(record_origins);
    let document = parser.parse(input).map_err(|error| error.message().to_owned())?;
    let written =
        [Format::Ucl, Format::MessagePack].map(|it| document.root().emit_as_libucl(it).unwrap());
    Ok(written.concat())
}
