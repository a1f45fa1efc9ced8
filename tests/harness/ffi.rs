//! The declarations of `ucl.h` and `ucl_ext.h` that the checks use.

use std::ffi::{CStr, c_char, c_int, c_uint, c_void};

// Nothing names the crate, but its symbols are needed.
use ucl as _;

pub const OBJECT: u16 = 0;
pub const ARRAY: u16 = 1;
pub const INT: u16 = 2;
pub const FLOAT: u16 = 3;
pub const STRING: u16 = 4;
pub const BOOLEAN: u16 = 5;
pub const TIME: u16 = 6;
pub const NULL: u16 = 8;

pub const KEY_LOWERCASE: c_int = 1 << 0;
pub const NO_IMPLICIT_ARRAYS: c_int = 1 << 3;
pub const SAVE_COMMENTS: c_int = 1 << 4;
pub const DISABLE_MACRO: c_int = 1 << 5;
pub const NO_FILEVARS: c_int = 1 << 6;
pub const LIMIT_DEPTH: c_int = 0;

#[repr(C)]
pub struct Object {
    pub value: u64,
    pub key: *const u8,
    pub next: *mut Object,
    pub prev: *mut Object,
    pub keylen: u32,
    pub len: u32,
    pub refs: u32,
    pub flags: u16,
    pub kind: u16,
    private: [*mut u8; 2],
}

#[repr(C)]
pub struct SchemaError {
    pub code: c_int,
    pub message: [u8; 128],
    pub object: Node,
}

pub type Node = *mut Object;
pub type Opaque = *mut c_void;
pub type Macro = unsafe extern "C" fn(*const u8, usize, Node, Opaque) -> bool;
pub type Order = unsafe extern "C" fn(*const Node, *const Node) -> c_int;

/// Declares functions, and a [`Library`] of pointers to them.
macro_rules! library {
    ($(fn $name:ident($($argument:ident: $type:ty),*) $(-> $result:ty)?;)*) => {
        unsafe extern "C" {
            $(pub fn $name($($argument: $type),*) $(-> $result)?;)*
        }

        /// The calls that are also made on libucl, for comparison.
        pub struct Library {
            $(pub $name: unsafe extern "C" fn($($type),*) $(-> $result)?,)*
        }

        pub static OURS: Library = Library { $($name),* };

        impl Library {
            /// # Safety
            /// `find` gives the address of the function of libucl that has this name.
            #[allow(dead_code, reason = "for one fuzzer")]
            pub unsafe fn resolve(find: impl Fn(&CStr) -> Opaque) -> Self {
                let find = |name: &str| find(CStr::from_bytes_with_nul(name.as_bytes()).unwrap());
                // SAFETY: the caller's promise.
                unsafe {
                    Self {
                        $($name: std::mem::transmute::<
                            Opaque,
                            unsafe extern "C" fn($($type),*) $(-> $result)?,
                        >(find(concat!(stringify!($name), "\0"))),)*
                    }
                }
            }
        }
    };
}

library! {
    fn ucl_parser_new(flags: c_int) -> Opaque;
    fn ucl_parser_free(parser: Opaque);
    fn ucl_parser_register_variable(parser: Opaque, name: *const c_char, value: *const c_char);
    fn ucl_parser_add_chunk_full(
        parser: Opaque, data: *const u8, len: usize, priority: c_uint, strategy: c_int, syntax: c_int
    ) -> bool;
    fn ucl_parser_get_object(parser: Opaque) -> Node;
    fn ucl_parser_get_error(parser: Opaque) -> *const c_char;
    fn ucl_parser_get_error_code(parser: Opaque) -> c_int;
    fn ucl_parser_get_comments(parser: Opaque) -> Node;
    fn ucl_object_unref(node: Node);
    fn ucl_object_iterate_with_error(
        node: Node, cursor: *mut Opaque, expand: bool, error: *mut c_int
    ) -> Node;
    fn ucl_object_emit_len(node: Node, format: c_int, len: *mut usize) -> *mut u8;
    fn ucl_object_emit_full(node: Node, format: c_int, output: Opaque, comments: Node) -> bool;
    fn ucl_object_validate(schema: Node, node: Node, error: *mut SchemaError) -> bool;
}

/// `struct ucl_emitter_functions`.
#[repr(C)]
pub struct Output {
    pub repeat: unsafe extern "C" fn(u8, usize, Opaque) -> c_int,
    pub bytes: unsafe extern "C" fn(*const u8, usize, Opaque) -> c_int,
    pub int: unsafe extern "C" fn(i64, Opaque) -> c_int,
    pub double: unsafe extern "C" fn(f64, Opaque) -> c_int,
    pub free: Option<unsafe extern "C" fn(Opaque)>,
    pub data: Opaque,
}

unsafe extern "C" {
    pub fn ucl_parser_set_untrusted(parser: Opaque) -> bool;
    pub fn ucl_parser_set_limit(parser: Opaque, limit: c_int, value: usize) -> bool;
    pub fn ucl_object_validate_untrusted(
        schema: Node,
        node: Node,
        root: Node,
        known: Node,
        work_limit: u64,
        error: *mut SchemaError,
    ) -> bool;

    pub fn ucl_parser_register_macro(
        parser: Opaque,
        name: *const c_char,
        handler: Macro,
        data: Opaque,
    ) -> bool;
    pub fn ucl_parser_insert_chunk(parser: Opaque, data: *const u8, len: usize) -> bool;

    pub fn ucl_object_emit_streamline_new(node: Node, format: c_int, output: Opaque) -> Opaque;
    pub fn ucl_object_emit_streamline_add_object(stream: Opaque, node: Node);
    pub fn ucl_object_emit_streamline_finish(stream: Opaque);

    pub fn ucl_object_typed_new(kind: c_int) -> Node;
    pub fn ucl_object_fromstring_common(text: *const u8, len: usize, flags: c_int) -> Node;
    pub fn ucl_object_ref(node: Node) -> Node;
    pub fn ucl_object_copy(node: Node) -> Node;
    pub fn ucl_object_compare(left: Node, right: Node) -> c_int;
    pub fn ucl_object_compare_qsort(left: *const Node, right: *const Node) -> c_int;
    pub fn ucl_object_tostring_forced(node: Node) -> *const c_char;
    pub fn ucl_object_reserve(node: Node, room: usize) -> bool;
    pub fn ucl_object_merge(top: Node, other: Node, copy: bool) -> bool;
    pub fn ucl_object_sort_keys(top: Node, how: c_int);
    pub fn ucl_object_lookup_len(top: Node, key: *const u8, len: usize) -> Node;
    pub fn ucl_object_insert_key(
        top: Node,
        new: Node,
        key: *const u8,
        len: usize,
        copy: bool,
    ) -> bool;
    pub fn ucl_object_replace_key(
        top: Node,
        new: Node,
        key: *const u8,
        len: usize,
        copy: bool,
    ) -> bool;
    pub fn ucl_object_delete_keyl(top: Node, key: *const u8, len: usize) -> bool;
    pub fn ucl_object_pop_keyl(top: Node, key: *const u8, len: usize) -> Node;

    pub fn ucl_array_find_index(top: Node, index: c_uint) -> Node;
    pub fn ucl_array_append(top: Node, new: Node) -> bool;
    pub fn ucl_array_prepend(top: Node, new: Node) -> bool;
    pub fn ucl_array_replace_index(top: Node, new: Node, index: c_uint) -> Node;
    pub fn ucl_array_merge(top: Node, other: Node, copy: bool) -> bool;
    pub fn ucl_array_delete(top: Node, element: Node) -> Node;
    pub fn ucl_array_pop_first(top: Node) -> Node;
    pub fn ucl_array_pop_last(top: Node) -> Node;
    pub fn ucl_object_array_sort(top: Node, order: Order);
}
