//! A parser's error, as C sees it: a message, a code and `errno`.

use std::borrow::Cow;
use std::cell::{Cell, RefCell};
use std::ffi::{CStr, c_char, c_int};
use std::ptr;

use super::ucl_parser;
use crate::capi::pointers::to_c_string;
use crate::parse::{Error, ErrorKind, Limit, Syntax};
use crate::sys::{AllocError, set_errno};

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
}

impl Code {
    /// libucl has no code for what goes wrong with files, macros and binary formats.
    fn of(kind: &ErrorKind) -> Self {
        match kind {
            ErrorKind::Syntax(Syntax::UnfinishedComment) | ErrorKind::Limit(Limit::Depth, _) => {
                Self::Nested
            }
            ErrorKind::Syntax(_) => Self::Syntax,
            ErrorKind::UnopenedBrace(_) | ErrorKind::UnclosedBraces { .. } => Self::Unpaired,
            ErrorKind::DuplicateKey(_) | ErrorKind::MergeMismatch => Self::Merge,
            ErrorKind::Limit(Limit::Chunks, _) => Self::None,
            ErrorKind::Limit(..) | ErrorKind::Untrusted(_) => Self::Macro,
            ErrorKind::Alloc(_) => Self::Internal,
            _ => Self::None,
        }
    }
}

#[derive(Default)]
pub struct Failure {
    message: RefCell<Option<Cow<'static, CStr>>>,
    code: Cell<Code>,
}

impl Failure {
    /// Says whether `result` is a success, and records it if not.
    pub fn check(&self, result: Result<(), Error>) -> bool {
        let Err(error) = result else { return true };
        let message = match error.kind() {
            ErrorKind::Alloc(AllocError::OutOfMemory) => c"cannot allocate memory".into(),
            _ => to_c_string(&error).into(),
        };
        self.record(message, Code::of(error.kind()));
        // pkg takes ENOENT to mean that it has no configuration. A missing include is not that.
        if let (ErrorKind::Open(_, cause), None) = (error.kind(), error.location()) {
            set_errno(cause.raw_os_error().unwrap_or(libc::EINVAL));
        }
        false
    }

    /// Records a misuse of the interface, and returns false.
    pub fn refuse(&self, message: &'static CStr) -> bool {
        self.record(message.into(), Code::None);
        false
    }

    /// Records a panic, and returns false.
    pub fn bug(&self) -> bool {
        self.record(c"internal error in the UCL library".into(), Code::Internal);
        false
    }

    /// The first message stands, since the caller may hold a pointer to it.
    #[cold]
    fn record(&self, message: Cow<'static, CStr>, code: Code) {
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
    parser.failure.message.borrow().as_ref().map_or(ptr::null(), |message| message.as_ptr())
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
