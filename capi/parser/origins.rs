//! `struct ucl_origins`: what a parser recorded, in a form that outlives it.
//!
//! Records are filed under addresses, and C edits and frees values at will. So this holds a
//! count of every value that it describes, and no other can come to have its address.

#![allow(non_camel_case_types)]

use std::ffi::{c_char, c_uint};
use std::os::unix::ffi::OsStrExt;
use std::ptr;

use super::ucl_parser;
use crate::capi::pointers::{guard, lend, store};
use crate::capi::types::ucl_object_t;
use crate::inert::Inert;
use crate::parse::{ByNode, Defeat, Origin, Origins, Parser, Place, WarningKind};
use crate::schema::patterns_with_digit_escape;
use crate::sys::{AllocError, TryPush, c_message, terminated, try_box};
use crate::tree::{NodeId, NodeRef, Owned};

#[derive(Clone, Copy)]
#[repr(C)]
pub struct ucl_place {
    file: *const c_char,
    line: usize,
    column: usize,
    offset: usize,
    length: usize,
    text: *const c_char,
    included_from: *const ucl_place,
}

#[derive(Clone, Copy)]
#[repr(C)]
pub struct ucl_warning {
    kind: c_uint,
    is_note: bool,
    message: *const c_char,
    place: ucl_place,
}

pub struct ucl_origins {
    recorded: Origins,
    /// One for each of the recorded sources. C points into it, so it never grows.
    inputs: Vec<Input>,
    values: ByNode<Held>,
    /// Each with the message that it points to.
    warnings: Vec<(ucl_warning, Vec<u8>)>,
}

struct Input {
    /// With a NUL.
    name: Option<Vec<u8>>,
    included_from: Option<ucl_place>,
}

struct Held {
    value: Owned,
    overrode: Vec<(NodeId, Defeat)>,
}

impl ucl_origins {
    fn new(recorded: Origins, root: Option<NodeRef<'_>>) -> Result<Self, AllocError> {
        let values = hold_values(&recorded, root)?;
        let mut this = Self { recorded, inputs: Vec::new(), values, warnings: Vec::new() };
        this.inputs.try_reserve_exact(this.recorded.sources().len())?;
        for source in this.recorded.sources() {
            let name = source.name.as_ref().map(|name| terminated(name.as_os_str().as_bytes()));
            let included_from = source.included_from.as_ref().map(|from| this.place(from));
            this.inputs.push(Input { name: name.transpose()?, included_from });
        }
        for warning in this.recorded.warnings() {
            let warning = this.warning(&warning.kind, &warning.place)?;
            this.warnings.try_push(warning)?;
        }
        Ok(this)
    }

    fn of(&self, value: NodeId) -> Option<&Origin> {
        self.recorded.of(value).filter(|_| self.values.contains_key(&value))
    }

    fn place(&self, place: &Place) -> ucl_place {
        let (source, input) = (&self.recorded.sources()[place.source], &self.inputs[place.source]);
        let position = source.position(place.span.start);
        let text = source.text.get(place.span.clone()).unwrap_or(b"");
        ucl_place {
            file: input.name.as_ref().map_or(ptr::null(), |name| name.as_ptr().cast()),
            line: position.line,
            column: position.column + 1,
            offset: position.offset,
            length: text.len(),
            text: text.as_ptr().cast(),
            included_from: input.included_from.as_ref().map_or(ptr::null(), ptr::from_ref),
        }
    }

    fn warning(
        &self,
        kind: &WarningKind,
        at: &Place,
    ) -> Result<(ucl_warning, Vec<u8>), AllocError> {
        let text = c_message(&Inert(kind))?;
        let (message, place) = (text.as_ptr().cast(), self.place(at));
        Ok((
            ucl_warning { kind: warning_code(kind), is_note: kind.is_note(), message, place },
            text,
        ))
    }

    fn check_schema(&mut self, schema: NodeRef<'_>) -> Option<()> {
        for pattern in patterns_with_digit_escape(schema).ok()? {
            // The pattern of `patternProperties` is a key.
            let part = if pattern.as_bytes().is_some() { VALUE } else { KEY };
            if let Some(place) = self.of(pattern.id()).and_then(|origin| select(origin, part, 0)) {
                let warning = self.warning(&WarningKind::DigitEscape, &place).ok()?;
                self.warnings.try_push(warning).ok()?;
            }
        }
        Some(())
    }

    /// The other side of a defeat, for C.
    ///
    /// # Safety
    /// `why` is null or writable.
    unsafe fn rival(
        &self,
        rival: Option<(NodeId, Defeat)>,
        why: *mut c_uint,
    ) -> *const ucl_object_t {
        let rival = rival.and_then(|(id, defeat)| Some((self.values.get(&id)?, defeat)));
        // SAFETY: by the caller's promise.
        unsafe { store(why, rival.map(|(_, defeat)| defeat_code(defeat))) };
        lend(rival.map(|(held, _)| held.value.get()))
    }
}

/// Takes a count of each value below `root`, and of each that lost to one of those.
fn hold_values(recorded: &Origins, root: Option<NodeRef<'_>>) -> Result<ByNode<Held>, AllocError> {
    let (mut values, mut pending) = (ByNode::default(), Vec::new());
    root.into_iter().try_for_each(|root| pending.try_push(root))?;
    while let Some(node) = pending.pop() {
        if values.contains_key(&node.id()) {
            continue;
        }
        let mut overrode = Vec::new();
        for (loser, why) in recorded.overridden(node.id()) {
            overrode.try_push((loser.id(), why))?;
            pending.try_push(loser)?;
        }
        for other in node.children().chain(node.next()) {
            pending.try_push(other)?;
        }
        if recorded.of(node.id()).is_some() {
            values.try_reserve(1).map_err(|_| AllocError::OutOfMemory)?;
            // SAFETY: by the contract, C edits no tree while we read it.
            values.insert(node.id(), Held { value: unsafe { node.share() }, overrode });
        }
    }
    Ok(values)
}

// `enum ucl_place_kind`
const VALUE: c_uint = 0;
const KEY: c_uint = 1;
const INHERIT: c_uint = 2;
const REOPENED: c_uint = 3;

fn select(origin: &Origin, kind: c_uint, index: usize) -> Option<Place> {
    match (kind, index) {
        (VALUE, 0) => Some(origin.place.clone()),
        (KEY, 0) => Some(Place { span: origin.key.clone()?, ..origin.place }),
        (INHERIT, 0) => origin.inherited_at().cloned(),
        (REOPENED, _) => origin.reopened().get(index).cloned(),
        _ => None,
    }
}

/// `enum ucl_defeat`
fn defeat_code(defeat: Defeat) -> c_uint {
    match defeat {
        Defeat::LowerPriority => 0,
        Defeat::Rewritten => 1,
        Defeat::Inherited => 2,
        Defeat::MergedOver => 3,
    }
}

/// `enum ucl_warning_kind`
fn warning_code(kind: &WarningKind) -> c_uint {
    match kind {
        WarningKind::TextAfterTop => 0,
        WarningKind::SlashesAsKey => 1,
        WarningKind::ValueFromNextLine => 2,
        WarningKind::UnknownOption(_) => 3,
        WarningKind::UnknownVariable(_) => 4,
        WarningKind::NotUtf8 => 5,
        WarningKind::DigitEscape => 6,
        WarningKind::SkippedInclude(_) => 7,
        WarningKind::SkippedMacro(_) => 8,
    }
}

/// The parser, unless a callback of its own is calling: its open inputs and containers must
/// be recorded whole or not at all.
///
/// # Safety
/// `parser` is null or alive for `'a`.
unsafe fn idle<'a>(parser: *mut ucl_parser) -> Option<&'a ucl_parser> {
    // SAFETY: by the caller's promise.
    unsafe { parser.as_ref() }.filter(|handle| handle.lent.get().is_none())
}

#[unsafe(no_mangle)]
pub unsafe extern "C" fn ucl_parser_record_origins(parser: *mut ucl_parser) -> bool {
    // SAFETY: by the contract, the parser is alive.
    unsafe { idle(parser) }.is_some_and(|handle| handle.with(Parser::record_origins).is_ok())
}

#[unsafe(no_mangle)]
pub unsafe extern "C" fn ucl_parser_take_origins(parser: *mut ucl_parser) -> *mut ucl_origins {
    let take = |parser: &mut Parser| ucl_origins::new(parser.take_origins()?, parser.root()).ok();
    // SAFETY: by the contract, the parser is alive.
    let origins = unsafe { idle(parser) }.and_then(|handle| guard(|| handle.with(take))?);
    origins.and_then(|origins| try_box(origins).ok()).map_or(ptr::null_mut(), Box::into_raw)
}

#[unsafe(no_mangle)]
pub unsafe extern "C-unwind" fn ucl_origins_free(origins: *mut ucl_origins) {
    if !origins.is_null() {
        // SAFETY: by the contract, these are origins of ours, and are not used again.
        drop(unsafe { Box::from_raw(origins) });
    }
}

#[unsafe(no_mangle)]
pub unsafe extern "C" fn ucl_origins_place(
    origins: *const ucl_origins,
    obj: *const ucl_object_t,
    kind: c_uint,
    index: usize,
    place: *mut ucl_place,
) -> bool {
    // SAFETY: by the contract, the origins are alive.
    let Some(origins) = (unsafe { origins.as_ref() }) else { return false };
    let found = origins.of(NodeId::of(obj)).and_then(|origin| select(origin, kind, index));
    // SAFETY: by the contract, `place` is null or writable.
    unsafe { store(place, found.map(|found| origins.place(&found))) }
}

#[unsafe(no_mangle)]
pub unsafe extern "C" fn ucl_origins_overrode(
    origins: *const ucl_origins,
    obj: *const ucl_object_t,
    index: usize,
    why: *mut c_uint,
) -> *const ucl_object_t {
    // SAFETY: by the contract, the origins are alive.
    let Some(origins) = (unsafe { origins.as_ref() }) else { return ptr::null() };
    let loser = origins.values.get(&NodeId::of(obj)).and_then(|held| held.overrode.get(index));
    // SAFETY: by the contract, `why` is null or writable.
    unsafe { origins.rival(loser.copied(), why) }
}

#[unsafe(no_mangle)]
pub unsafe extern "C" fn ucl_origins_overridden_by(
    origins: *const ucl_origins,
    obj: *const ucl_object_t,
    why: *mut c_uint,
) -> *const ucl_object_t {
    // SAFETY: by the contract, the origins are alive.
    let Some(origins) = (unsafe { origins.as_ref() }) else { return ptr::null() };
    let winner = origins.of(NodeId::of(obj)).and_then(Origin::overridden_by);
    // SAFETY: by the contract, `why` is null or writable.
    unsafe { origins.rival(winner, why) }
}

#[unsafe(no_mangle)]
pub unsafe extern "C" fn ucl_origins_warning(
    origins: *const ucl_origins,
    index: usize,
    warning: *mut ucl_warning,
) -> bool {
    // SAFETY: by the contract, the origins are alive, and `warning` is null or writable.
    unsafe {
        let found = origins.as_ref().and_then(|origins| origins.warnings.get(index));
        store(warning, found.map(|found| found.0))
    }
}

#[unsafe(no_mangle)]
pub unsafe extern "C" fn ucl_origins_check_schema(
    origins: *mut ucl_origins,
    schema: *const ucl_object_t,
) -> bool {
    // SAFETY: by the contract, the origins are ours to change, and the node is alive.
    let arguments = unsafe { origins.as_mut().zip(NodeRef::from_ptr(schema)) };
    arguments.and_then(|(origins, schema)| guard(|| origins.check_schema(schema))?).is_some()
}
