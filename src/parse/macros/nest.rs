//! The object that an include with `key` or `prefix` fills.

use crate::parse::document::{Size, duplicates};
use crate::parse::error::{ErrorKind, Result, printable};
use crate::parse::grammar::Opening;
use crate::parse::parser::Parser;
use crate::tree::{Content, Kind, Owned};

/// Opens the object under `key`, or a new one at the end of the array under `key`.
/// The caller closes whatever this opened.
pub fn open(parser: &mut Parser, key: &[u8], target: &[u8], priority: u8) -> Result<()> {
    let wanted = if target.eq_ignore_ascii_case(b"array") { Kind::Array } else { Kind::Object };
    let span = parser.macro_span();
    let frame = parser.frame(Opening::Implicit, span.start);
    let empty = |kind| {
        let mut container = Owned::new(Content::empty(kind))?;
        container.get_mut().set_priority(priority);
        Result::<_>::Ok(container)
    };
    let document = &mut parser.document;
    document.check_depth(if wanted == Kind::Array { 2 } else { 1 })?;

    let found = document.container()?.get().lookup(key).map(|old| old.kind());
    match found {
        Some(found) if found == wanted => {}
        Some(found) if wanted == Kind::Object => {
            let (key, target) = (printable(key)?, printable(target)?);
            return Err(ErrorKind::IncludeConflict { key, target, found }.into());
        }
        _ => {
            document.limits.admit(Size::of_key(key.len(), true))?;
            let mut parent = document.container()?;
            let members = parent.members_mut()?;
            match members.position(key).and_then(|position| members.at_mut(position)) {
                None => parent.insert(key, empty(wanted)?)?,
                Some(old) => duplicates::gather(old)?,
            }
        }
    }
    document.tree.enter(frame, |parent| parent.into_member(key))?;
    if wanted == Kind::Array {
        let array = document.container()?.get().id();
        document.made_by_reader(array, span.clone())?;
        document.limits.admit(Size::default())?;
        document.container()?.push(empty(Kind::Object)?)?;
        document.tree.enter(frame, |array| array.into_last_child())?;
    }
    let opened = document.container()?.get().id();
    document.made_by_reader(opened, span)
}
