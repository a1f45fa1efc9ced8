//! Parsers and trees that free themselves, for our library or for libucl.

use std::ffi::{CStr, c_int};
use std::marker::PhantomData;
use std::{ptr, slice};

use super::ffi::{self, Library, Node, OURS, Opaque};
use super::value::{Bytes, Double, Value};

/// `enum ucl_parse_type`.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub enum Syntax {
    #[default]
    Text,
    MessagePack,
    SExpression,
    Auto,
    Cbor,
}

/// `enum ucl_emitter`.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Format {
    Json,
    CompactJson,
    Config,
    Yaml,
    MessagePack,
    Cbor,
}

impl Format {
    pub const ALL: [Self; 6] =
        [Self::Json, Self::CompactJson, Self::Config, Self::Yaml, Self::MessagePack, Self::Cbor];
}

/// How a chunk is added.
#[derive(Clone, Copy, Debug, Default)]
pub struct Manner {
    pub priority: u8,
    pub strategy: u8,
    pub syntax: Syntax,
}

pub struct Parser {
    library: &'static Library,
    pub raw: Opaque,
}

impl Parser {
    pub fn new(library: &'static Library, flags: c_int) -> Self {
        // SAFETY: any flags are allowed.
        Self { library, raw: unsafe { (library.ucl_parser_new)(flags) } }
    }

    /// One of ours that touches no file.
    pub fn untrusted(flags: c_int) -> Self {
        let parser = Self::new(&OURS, flags);
        // SAFETY: the parser is live.
        assert!(unsafe { ffi::ucl_parser_set_untrusted(parser.raw) });
        parser
    }

    pub fn define(&mut self, name: &CStr, value: &CStr) {
        let register = self.library.ucl_parser_register_variable;
        // SAFETY: the parser is live, and copies both strings.
        unsafe { register(self.raw, name.as_ptr(), value.as_ptr()) }
    }

    /// With the flag for zero copy, `chunk` must outlive the tree.
    pub fn add(&mut self, chunk: &[u8], manner: Manner) -> bool {
        let (priority, strategy) = (manner.priority.into(), manner.strategy.into());
        let add = self.library.ucl_parser_add_chunk_full;
        // SAFETY: the parser is live, and the chunk readable.
        unsafe {
            add(self.raw, chunk.as_ptr(), chunk.len(), priority, strategy, manner.syntax as _)
        }
    }

    pub fn tree(&self) -> Option<Tree> {
        // SAFETY: the parser is live, and gives a new reference.
        unsafe { Tree::adopt(self.library, (self.library.ucl_parser_get_object)(self.raw)) }
    }

    /// The code and the message.
    pub fn error(&self) -> Option<(c_int, Bytes)> {
        // SAFETY: the parser is live, and its message is null or a C string.
        unsafe {
            let message = (self.library.ucl_parser_get_error)(self.raw).as_ref()?;
            let code = (self.library.ucl_parser_get_error_code)(self.raw);
            Some((code, Bytes(CStr::from_ptr(message).to_bytes().into())))
        }
    }

    pub fn comments(&self) -> Option<View<'_>> {
        // SAFETY: the parser is live, and owns the result.
        let raw = unsafe { (self.library.ucl_parser_get_comments)(self.raw) };
        (!raw.is_null()).then_some(View { library: self.library, raw, owner: PhantomData })
    }
}

impl Drop for Parser {
    fn drop(&mut self) {
        // SAFETY: the parser is ours.
        unsafe { (self.library.ucl_parser_free)(self.raw) }
    }
}

/// One reference to a node.
pub struct Tree(View<'static>);

impl Tree {
    /// # Safety
    /// `raw` is null, or a reference from `library` that the caller gives up.
    pub unsafe fn adopt(library: &'static Library, raw: Node) -> Option<Self> {
        (!raw.is_null()).then(|| Self(View { library, raw, owner: PhantomData }))
    }

    /// Builds `value` through our API. Strings get `string_flags`, as if read in that form.
    pub fn build(value: &Value, string_flags: u16) -> Self {
        let build = |value| Self::build(value, string_flags).into_raw();
        // SAFETY: each call gets live nodes, and text with a NUL after its length. The fields
        // of a node are public.
        unsafe {
            let new = |kind: u16, bits| {
                let node = ffi::ucl_object_typed_new(kind.into());
                (*node).value |= bits;
                node
            };
            let node = match value {
                Value::Null => new(ffi::NULL, 0),
                &Value::Boolean(truth) => new(ffi::BOOLEAN, truth.into()),
                Value::Int(number) => new(ffi::INT, number.cast_unsigned()),
                Value::Float(number) => new(ffi::FLOAT, number.0.to_bits()),
                Value::Time(number) => new(ffi::TIME, number.0.to_bits()),
                Value::String(Bytes(text)) => {
                    let string = terminated(text);
                    let node = ffi::ucl_object_fromstring_common(string.as_ptr(), text.len(), 0);
                    (*node).flags |= string_flags;
                    node
                }
                Value::Array(elements) => {
                    let node = new(ffi::ARRAY, 0);
                    assert!(elements.iter().all(|it| ffi::ucl_array_append(node, build(it))));
                    node
                }
                Value::Object(members) => {
                    let node = new(ffi::OBJECT, 0);
                    for (Bytes(key), values) in members {
                        let (len, key) = (key.len(), terminated(key));
                        for new in values.iter().map(build) {
                            assert!(ffi::ucl_object_insert_key(node, new, key.as_ptr(), len, true));
                        }
                    }
                    node
                }
            };
            Self::adopt(&OURS, node).unwrap()
        }
    }

    pub fn view(&self) -> View<'_> {
        self.0
    }

    pub fn into_raw(self) -> Node {
        std::mem::ManuallyDrop::new(self).0.raw
    }
}

impl Drop for Tree {
    fn drop(&mut self) {
        // SAFETY: the reference is ours.
        unsafe { (self.0.library.ucl_object_unref)(self.0.raw) }
    }
}

/// A length of 0 means "up to the NUL", so even an empty text needs one.
pub fn terminated(text: &[u8]) -> Vec<u8> {
    [text, b"\0"].concat()
}

/// A node that something else keeps alive.
#[derive(Clone, Copy)]
pub struct View<'a> {
    pub library: &'static Library,
    pub raw: Node,
    owner: PhantomData<&'a ()>,
}

impl<'a> View<'a> {
    pub fn fields(self) -> &'a ffi::Object {
        // SAFETY: the node is live.
        unsafe { &*self.raw }
    }

    pub fn key(self) -> Bytes {
        // SAFETY: a node has a key of that length.
        unsafe { copied(self.fields().key, self.fields().keylen as usize) }
    }

    /// This value and the later ones of its key.
    pub fn values(self) -> impl Iterator<Item = Self> {
        std::iter::successors(Some(self), move |value| {
            let raw = value.fields().next;
            (!raw.is_null()).then_some(Self { raw, ..self })
        })
    }

    /// The elements of an array, or the first value of each key of an object.
    pub fn children(self) -> Vec<Self> {
        let (mut cursor, iterate) = (ptr::null_mut(), self.library.ucl_object_iterate_with_error);
        let next = || {
            // SAFETY: the node is live, and the cursor is its own.
            let raw = unsafe { iterate(self.raw, &mut cursor, true, ptr::null_mut()) };
            (!raw.is_null()).then_some(Self { raw, ..self })
        };
        match self.fields().kind {
            ffi::OBJECT | ffi::ARRAY => std::iter::from_fn(next).collect(),
            _ => Vec::new(),
        }
    }

    pub fn value(self) -> Value {
        let &ffi::Object { value: bits, len, kind, .. } = self.fields();
        let member = |first: Self| (first.key(), first.values().map(Self::value).collect());
        match kind {
            ffi::OBJECT => Value::Object(self.children().into_iter().map(member).collect()),
            ffi::ARRAY => Value::Array(self.children().into_iter().map(Self::value).collect()),
            ffi::INT => Value::Int(bits.cast_signed()),
            ffi::FLOAT => Value::Float(Double(f64::from_bits(bits))),
            ffi::TIME => Value::Time(Double(f64::from_bits(bits))),
            // SAFETY: a string has that many bytes.
            ffi::STRING => Value::String(unsafe { copied(bits as *const u8, len as usize) }),
            ffi::BOOLEAN => Value::Boolean(bits == 1),
            ffi::NULL => Value::Null,
            _ => panic!("a node of type {kind}"),
        }
    }

    pub fn emit(self, format: Format) -> Bytes {
        let mut len = 0;
        // SAFETY: the node is live, and the result is `len` bytes for us to free.
        unsafe {
            let text = (self.library.ucl_object_emit_len)(self.raw, format as _, &mut len);
            let bytes = copied(text, len);
            libc::free(text.cast());
            bytes
        }
    }

    /// The config format, with `comments`.
    pub fn emit_commented(self, comments: View<'_>) -> Bytes {
        let emit = self.library.ucl_object_emit_full;
        collect(|output| {
            // SAFETY: both nodes and the output are live.
            assert!(unsafe { emit(self.raw, Format::Config as _, output, comments.raw) })
        })
    }
}

/// What `write` sends to a `struct ucl_emitter_functions`.
pub fn collect(write: impl FnOnce(Opaque)) -> Bytes {
    /// # Safety
    /// `out` is the vector below, and `start` points to `len` bytes.
    unsafe extern "C" fn bytes(start: *const u8, len: usize, out: Opaque) -> c_int {
        // SAFETY: the caller's promise.
        unsafe { (*out.cast::<Vec<u8>>()).extend(copied(start, len).0) };
        0
    }
    unsafe extern "C" fn repeat(byte: u8, count: usize, out: Opaque) -> c_int {
        // SAFETY: the library passes `out` on.
        unsafe { bytes(vec![byte; count].as_ptr(), count, out) }
    }
    unsafe extern "C" fn int(number: i64, out: Opaque) -> c_int {
        let text = number.to_string();
        // SAFETY: the library passes `out` on.
        unsafe { bytes(text.as_ptr(), text.len(), out) }
    }
    unsafe extern "C" fn double(number: f64, out: Opaque) -> c_int {
        let text = format!("{number:?}").to_lowercase();
        // SAFETY: the library passes `out` on.
        unsafe { bytes(text.as_ptr(), text.len(), out) }
    }

    let mut out = Vec::<u8>::new();
    let data = (&raw mut out).cast();
    let mut output = ffi::Output { repeat, bytes, int, double, free: None, data };
    write((&raw mut output).cast());
    Bytes(out)
}

/// # Safety
/// `start` is null or points to `len` bytes.
unsafe fn copied(start: *const u8, len: usize) -> Bytes {
    if start.is_null() {
        return Bytes::default();
    }
    // SAFETY: the caller's promise.
    Bytes(unsafe { slice::from_raw_parts(start, len) }.into())
}
