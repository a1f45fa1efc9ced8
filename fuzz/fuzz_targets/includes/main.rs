//! Texts that include, load and inherit from one another give an error with a message, or a tree
//! that reads back. C and Rust get the same result, with or without origins, and limits hold.

#![no_main]

mod folder;
mod text;

use std::ffi::c_int;
use std::sync::atomic::{AtomicUsize, Ordering::Relaxed};

use ucl::{ErrorKind, Format, Limit, Parser};
use ucl_fuzz::dice::Dice;
use ucl_fuzz::harness::ffi::{self, Node, OURS, Opaque};
use ucl_fuzz::harness::handles::{self, Manner};
use ucl_fuzz::harness::read_back;
use ucl_fuzz::harness::value::{Bytes, Value};

/// These keep a run short when files include one another.
const USUAL_LIMITS: [(Limit, usize); 2] = [(Limit::Includes, 40), (Limit::ExpandedBytes, 1 << 15)];

/// Each limit that is tried lower, and the step between its values.
const LOWER_LIMITS: [(Limit, usize); 9] = [
    (Limit::Includes, 1),
    (Limit::IncludedBytes, 50),
    (Limit::Nodes, 2),
    (Limit::Depth, 1),
    (Limit::Chunks, 1),
    (Limit::ExpandedBytes, 40),
    (Limit::TreeBytes, 300),
    (Limit::KeyLength, 1),
    (Limit::StringLength, 8),
];

/// What the macro `.seen` has counted, apart from the parser's own accounts.
static FILES_SEEN: AtomicUsize = AtomicUsize::new(0);
static BYTES_SEEN: AtomicUsize = AtomicUsize::new(0);

/// The tree in the config format, or the error.
type Outcome = Result<Bytes, (ErrorKind, String)>;

#[derive(Debug)]
struct Case {
    gathers: bool,
    main: String,
    files: [String; folder::FILES.len()],
}

libfuzzer_sys::fuzz_target!(|choices: &[u8]| {
    let dice = &mut Dice::new(choices);
    let (limit, step) = dice.pick(&LOWER_LIMITS);
    let bound = step * dice.below(16);
    let case = Case {
        gathers: dice.one_in(4),
        main: text::generate(dice, false),
        files: folder::FILES.map(|_| {
            let announces = !dice.one_in(4);
            text::generate(dice, announces)
        }),
    };
    folder::fill(&case.files);

    let usual = case.outcome(case.parser());
    assert_eq!(usual, case.outcome(case.parser().record_origins(true)), "{case:#?}");
    let nodes = case.check_in_c(&usual);

    let limited = case.outcome(case.parser().limit(limit, bound));
    let used = match limit {
        Limit::Includes => FILES_SEEN.load(Relaxed),
        Limit::IncludedBytes => BYTES_SEEN.load(Relaxed),
        Limit::Nodes if limited.is_ok() => nodes,
        _ => 0,
    };
    assert!(used <= bound, "{used} is over the {limit} limit of {bound}: {case:#?}");
    // Neither `try` nor a pattern may pass over a limit, and so give another tree.
    let is_stopped = matches!(limited, Err((kind, _)) if kind == ErrorKind::Limit(limit));
    assert!(is_stopped || limited == usual, "{limit} {bound}: {limited:?}, {usual:?}: {case:#?}");
});

impl Case {
    fn parser(&self) -> Parser {
        let parser = Parser::new().gather_repeated_keys(self.gathers);
        let parser = parser.register_macro("seen", |call| {
            FILES_SEEN.fetch_add(1, Relaxed);
            BYTES_SEEN.fetch_add(str::from_utf8(call.value())?.parse()?, Relaxed);
            Ok(())
        });
        USUAL_LIMITS.iter().fold(parser, |parser, &(limit, bound)| parser.limit(limit, bound))
    }

    fn outcome(&self, parser: Parser) -> Outcome {
        FILES_SEEN.store(0, Relaxed);
        BYTES_SEEN.store(0, Relaxed);
        match parser.parse(&self.main) {
            Ok(document) => Ok(Bytes(document.root().emit_as_libucl(Format::Ucl).unwrap())),
            Err(error) => {
                assert!(!error.message().is_empty(), "a failure without a message: {self:#?}");
                Err((error.kind(), error.message().into()))
            }
        }
    }

    /// Returns the number of values in the tree.
    fn check_in_c(&self, expected: &Outcome) -> usize {
        extern "C" fn ignore(_: *const u8, _: usize, _: Node, _: Opaque) -> bool {
            true
        }

        let flags = if self.gathers { ffi::NO_IMPLICIT_ARRAYS } else { 0 };
        let mut parser = handles::Parser::new(&OURS, flags | ffi::SAVE_COMMENTS);
        // SAFETY: the parser is live, and the handler uses none of its arguments.
        unsafe {
            ffi::ucl_parser_register_macro(parser.raw, c"seen".as_ptr(), ignore, parser.raw);
            for (limit, bound) in USUAL_LIMITS {
                assert!(ffi::ucl_parser_set_limit(parser.raw, limit as c_int, bound));
            }
        }
        let accepted = parser.add(self.main.as_bytes(), Manner::default());
        assert_eq!(accepted, expected.is_ok(), "{expected:?}: {self:#?}");
        assert_eq!(accepted, parser.error().is_none(), "{:?}: {self:#?}", parser.error());
        let (Ok(expected), Some(tree)) = (expected, parser.tree()) else { return 0 };
        assert_eq!(&tree.view().emit(handles::Format::Config), expected, "{self:#?}");
        read_back::check(tree.view(), parser.comments());
        // An empty text has a top object, which is not counted.
        values_below(&tree.view().value())
    }
}

fn values_below(value: &Value) -> usize {
    let count = |child| 1 + values_below(child);
    match value {
        Value::Array(elements) => elements.iter().map(count).sum(),
        Value::Object(members) => members.iter().flat_map(|it| &it.1).map(count).sum(),
        _ => 0,
    }
}
