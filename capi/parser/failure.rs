//! A parser's error, as C sees it: a message, a code and `errno`.

use std::borrow::Cow;
use std::cell::{Cell, RefCell};
use std::ffi::{CStr, c_char, c_int};
use std::ptr;

use super::ucl_parser;
use crate::parse::{Dialect, Error, ErrorKind, Limit, Malformed, Syntax};
use crate::sys::{c_message, set_errno};

/// `ucl_error_t`, as far as libucl uses it.
#[derive(Clone, Copy, Default, PartialEq, Eq)]
enum Code {
    #[default]
    None = 0,
    Syntax = 1,
    Nested = 4,
    Unpaired = 5,
    Macro = 6,
    Internal = 7,
    Merge = 9,
    Limit = 10,
}

impl Code {
    /// libucl has no code for what goes wrong with files, macros and binary formats.
    fn of(kind: &ErrorKind) -> Self {
        use Limit::{Chunks, Depth, KeyLength, Nodes, StringLength, TreeBytes};
        match kind.limit() {
            _ if matches!(kind, ErrorKind::Binary(Malformed::TooDeep(Dialect::SExpression, _))) => {
                Self::None
            }
            Some(Depth) => Self::Nested,
            Some(Chunks) => Self::None,
            Some(Nodes | TreeBytes | KeyLength | StringLength) => Self::Limit,
            Some(_) => Self::Macro,
            None => Self::of_fault(kind),
        }
    }

    fn of_fault(kind: &ErrorKind) -> Self {
        match kind {
            ErrorKind::Syntax(Syntax::UnfinishedComment) => Self::Nested,
            ErrorKind::Syntax(_) => Self::Syntax,
            ErrorKind::UnopenedBrace(_) | ErrorKind::UnclosedBraces { .. } => Self::Unpaired,
            ErrorKind::DuplicateKey(_) | ErrorKind::MergeMismatch => Self::Merge,
            ErrorKind::Untrusted(_) => Self::Macro,
            ErrorKind::Alloc(_) => Self::Internal,
            _ => Self::None,
        }
    }
}

#[derive(Default)]
pub struct Failure {
    /// With a NUL.
    message: RefCell<Option<Cow<'static, [u8]>>>,
    code: Cell<Code>,
}

impl Failure {
    /// Says whether `result` is a success, and records it if not.
    #[inline]
    pub fn check(&self, result: Result<(), Error>) -> bool {
        result.map_err(|error| self.record_error(&error)).is_ok()
    }

    #[cold]
    fn record_error(&self, error: &Error) {
        match c_message(error).ok().filter(|_| !error.is_out_of_memory()) {
            Some(message) => self.record(message.into(), Code::of(error.kind())),
            None => return self.record(b"cannot allocate memory\0".into(), Code::Internal),
        }
        // pkg takes ENOENT to mean that it has no configuration. A missing include is not that.
        if let (ErrorKind::Open(_, cause), None) = (error.kind(), error.location()) {
            set_errno(cause.0);
        }
    }

    /// Records a misuse of the interface, and returns false.
    pub fn refuse(&self, message: &'static CStr) -> bool {
        self.record(message.to_bytes_with_nul().into(), Code::None);
        false
    }

    /// Records a panic, and returns false.
    pub fn bug(&self) -> bool {
        self.record(b"internal error in the UCL library\0".into(), Code::Internal);
        false
    }

    /// The first message stands, since the caller may hold a pointer to it.
    #[cold]
    fn record(&self, message: Cow<'static, [u8]>, code: Code) {
        self.message.borrow_mut().get_or_insert(message);
        if code != Code::None {
            self.code.set(code);
        }
        set_errno(libc::EINVAL);
    }
}

#[unsafe(no_mangle)]
pub unsafe extern "C" fn ucl_parser_get_error(parser: *mut ucl_parser) -> *const c_char {
    // SAFETY: by the contract, the parser is alive.
    let Some(parser) = (unsafe { parser.as_ref() }) else { return ptr::null() };
    parser.failure.message.borrow().as_ref().map_or(ptr::null(), |message| message.as_ptr().cast())
}

#[unsafe(no_mangle)]
pub unsafe extern "C" fn ucl_parser_get_error_code(parser: *mut ucl_parser) -> c_int {
    // SAFETY: by the contract, the parser is alive.
    unsafe { parser.as_ref() }.map_or(0, |parser| parser.failure.code.get() as c_int)
}

#[unsafe(no_mangle)]
pub unsafe extern "C" fn ucl_parser_clear_error(parser: *mut ucl_parser) {
    // SAFETY: by the contract, the parser is alive.
    if let Some(parser) = unsafe { parser.as_ref() } {
        parser.failure.message.take();
        parser.failure.code.take();
    }
}
