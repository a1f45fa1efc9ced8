//! On generated documents, we and the libucl at `$LIBUCL` give the same trees, emitted bytes,
//! error codes and messages, except as `docs/differences.md` says.
//!
//! libucl has no switch for untrusted input, so the generators have no word that names a file.

#![no_main]

mod binary;
mod document;
mod known;
mod reference;
mod report;
mod schema;
mod text;

use std::sync::Mutex;

use ucl_fuzz::dice::Dice;
use ucl_fuzz::harness::ffi::{Library, OURS};

use self::document::Document;
use self::reference::Reference;
use self::schema::Validation;

#[derive(Debug)]
enum Case {
    Document(Document),
    Validation(Validation),
}

impl Case {
    fn generate(choices: &[u8]) -> Self {
        let dice = &mut Dice::new(choices);
        match dice.one_in(5) {
            true => Self::Validation(Validation::generate(dice)),
            false => Self::Document(Document::generate(dice)),
        }
    }
}

fn report(library: &'static Library, choices: &[u8]) -> String {
    match Case::generate(choices) {
        Case::Document(document) => report::on_document(library, &document),
        Case::Validation(validation) => report::on_validation(library, &validation),
    }
}

libfuzzer_sys::fuzz_target!(|choices: &[u8]| {
    static REFERENCE: Mutex<Option<Reference>> = Mutex::new(None);

    let case = format!("{:?}", Case::generate(choices));
    let ours = report(&OURS, choices);
    let mut reference = REFERENCE.lock().unwrap();
    let mut difference = None;
    // An earlier input may have spoilt libucl's heap, so a new process has the last word.
    for _ in 0..2 {
        let answer = reference.get_or_insert_with(|| Reference::start(report)).ask(choices);
        let Some(theirs) = answer else { return *reference = None };
        difference = known::unexplained(&case, &ours, &theirs);
        if difference.is_none() {
            return;
        }
        *reference = None;
    }
    panic!("{case}\n{}", difference.unwrap());
});
