//! Validation by JSON Schema.

use std::ffi::{c_char, c_uint};

use super::pointers::{guard, store};
use super::types::ucl_object_t;
use crate::schema::{Category, Options, Problem, Validator};
use crate::tree::{Kind, NodeMut, NodeRef};

pub const MESSAGE_SIZE: usize = 128;

#[repr(C)]
#[allow(non_camel_case_types)]
pub struct ucl_schema_error {
    code: c_uint,
    msg: [c_char; MESSAGE_SIZE],
    obj: *const ucl_object_t,
}

#[cfg(target_pointer_width = "64")]
const _: () = {
    use std::mem::offset_of;
    type Error = ucl_schema_error;
    assert!(size_of::<Error>() == 144 && offset_of!(Error, msg) == 4);
    assert!(offset_of!(Error, obj) == 136);
};

impl ucl_schema_error {
    /// What a call that succeeds leaves.
    const NONE: Self = Self { code: 0, msg: [0; MESSAGE_SIZE], obj: std::ptr::null() };

    /// The message is cut to fit.
    #[cold]
    fn new(problem: Problem<'_>, obj: *const ucl_object_t) -> Self {
        let mut text = [0; MESSAGE_SIZE];
        let _cut = problem.write_to(&mut &mut text[..MESSAGE_SIZE - 1]);
        Self { code: problem.category() as c_uint, msg: text.map(|byte| byte as c_char), obj }
    }
}

/// The trees of one call.
#[derive(Clone, Copy)]
struct Trees {
    schema: *const ucl_object_t,
    obj: *const ucl_object_t,
    root: *const ucl_object_t,
    /// Changed only by a call that loads a schema, which an untrusted one never does.
    ext_refs: *mut ucl_object_t,
}

/// # Safety
/// The contract, for the arguments of `ucl_object_validate_root_ext`.
unsafe fn validate(trees: Trees, options: Options, err: *mut ucl_schema_error) -> bool {
    // SAFETY: the contract is the same.
    let outcome = guard(|| unsafe { first_error(trees, options) });
    let error = outcome.unwrap_or_else(|| Some(ucl_schema_error::new(Problem::Panic, trees.obj)));
    let valid = error.is_none();
    // SAFETY: by the contract, `err` is null or writable.
    unsafe { store(err, error.or(Some(ucl_schema_error::NONE))) };
    valid
}

/// # Safety
/// As for [`validate`].
unsafe fn first_error(trees: Trees, options: Options) -> Option<ucl_schema_error> {
    let [schema, value, root, known] = [trees.schema, trees.obj, trees.root, trees.ext_refs]
        // SAFETY: by the contract, each is null or alive.
        .map(|tree| unsafe { NodeRef::from_ptr(tree) });
    let Some(schema) = schema else {
        let problem = Problem::SchemaNotObject { found: Kind::Null };
        return Some(ucl_schema_error::new(problem, trees.schema));
    };
    let Some(value) = value else {
        return Some(ucl_schema_error::new(Problem::NoValue, trees.obj));
    };
    let validator = Validator::new(schema, options).with_root(root.unwrap_or(schema));
    let validator = validator.with_known(known);
    let violation = validator.validate(value).err();
    let mut error = violation.map(|it| ucl_schema_error::new(it.problem, it.node.as_ptr()));

    let mut all_kept = true;
    for (location, loaded) in validator.into_loaded() {
        // SAFETY: the validator is gone, so nothing borrows `ext_refs`, which is ours to change.
        let store = unsafe { NodeMut::from_ptr(trees.ext_refs) };
        all_kept &= store.is_some_and(|mut store| store.insert(&location, loaded).is_ok());
    }
    // The fault may have been in a schema that is now freed.
    if let Some(error) = &mut error
        && error.code == Category::InvalidSchema as c_uint
        && !all_kept
    {
        error.obj = trees.schema;
    }
    error
}

#[unsafe(no_mangle)]
pub unsafe extern "C" fn ucl_object_validate(
    schema: *const ucl_object_t,
    obj: *const ucl_object_t,
    err: *mut ucl_schema_error,
) -> bool {
    // SAFETY: the contract is the same.
    unsafe { ucl_object_validate_root(schema, obj, schema, err) }
}

#[unsafe(no_mangle)]
pub unsafe extern "C" fn ucl_object_validate_root(
    schema: *const ucl_object_t,
    obj: *const ucl_object_t,
    root: *const ucl_object_t,
    err: *mut ucl_schema_error,
) -> bool {
    // SAFETY: the contract is the same.
    unsafe { ucl_object_validate_root_ext(schema, obj, root, std::ptr::null_mut(), err) }
}

#[unsafe(no_mangle)]
pub unsafe extern "C" fn ucl_object_validate_root_ext(
    schema: *const ucl_object_t,
    obj: *const ucl_object_t,
    root: *const ucl_object_t,
    ext_refs: *mut ucl_object_t,
    err: *mut ucl_schema_error,
) -> bool {
    // SAFETY: the contract is the same.
    unsafe { validate(Trees { schema, obj, root, ext_refs }, Options::default(), err) }
}

#[unsafe(no_mangle)]
pub unsafe extern "C" fn ucl_object_validate_untrusted(
    schema: *const ucl_object_t,
    obj: *const ucl_object_t,
    root: *const ucl_object_t,
    ext_refs: *const ucl_object_t,
    work_limit: u64,
    err: *mut ucl_schema_error,
) -> bool {
    let options = Options { untrusted: true, work_limit: (work_limit > 0).then_some(work_limit) };
    // SAFETY: the contract is the same, and with these options `ext_refs` is only read.
    unsafe { validate(Trees { schema, obj, root, ext_refs: ext_refs.cast_mut() }, options, err) }
}
