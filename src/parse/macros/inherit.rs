//! `.inherit`: copies of the keys of a top-level object.

use crate::parse::document::{Limits, Size};
use crate::parse::error::{Error, ErrorKind, Result};
use crate::parse::parser::{MacroCall, Parser};
use crate::parse::settings::Limit;
use crate::sys::TryPush;
use crate::tree::{Arena, Flags, Members, Node, NodeRef, copy_into};

pub fn run(parser: &mut Parser, call: &MacroCall<'_>) -> Result<()> {
    let replace = call.arguments.and_then(|arguments| arguments.lookup(b"replace")?.as_bool());
    let replace = replace.unwrap_or(false);
    let place = parser.running_macro();
    let document = &mut parser.document;
    let keys = base(document.tree.root(), call.value).map(|base| base.slots().len());
    let keys = keys.ok_or_else(|| Error::quoting(ErrorKind::NothingToInherit, call.value))?;

    // The base may hold the very object that gains the copies. As in libucl, each copy then has
    // those before it.
    let mut arena = Arena::default();
    for position in 0..keys {
        let base = base(document.tree.root(), call.value);
        let Some(member) = base.and_then(|base| base.at(position)) else { continue };
        let key = member.key().unwrap_or_default();
        // Keys that are passed over take time too.
        document.limits.spend(Limit::ExpandedBytes, call.value.len() + key.len() + 1)?;
        if !replace && document.has_key(key) {
            continue;
        }
        let depth = charge(member, &mut document.limits)?;
        document.check_depth(depth)?;
        let mut copy = copy_into(member, &mut arena)?;
        if !replace {
            copy.get_mut().add_flags(Flags::INHERITED);
        }
        if let (Some(notes), Some(place)) = (&mut document.notes, &place)
            && let Some(origins) = &mut notes.origins
        {
            origins.inherit(copy.get(), member, place)?;
        }
        document.container()?.insert_keyed(copy)?;
    }
    Ok(())
}

fn base<'t>(root: Option<NodeRef<'t>>, name: &[u8]) -> Option<&'t Members> {
    root?.lookup(name)?.members()
}

/// Spends what a copy of `member` will take, and returns how deep its containers nest.
fn charge(member: NodeRef<'_>, limits: &mut Limits) -> Result<usize> {
    let (mut pending, mut deepest) = (Vec::new(), 0);
    pending.try_push((member, 0))?;
    while let Some((first, depth)) = pending.pop() {
        for value in first.values() {
            let size = value.key().map_or(Size::default(), |key| Size::of_key(key.len(), true))
                + value
                    .as_bytes()
                    .map_or(Size::default(), |text| Size::of_string(text.len(), true));
            limits.spend(Limit::ExpandedBytes, size_of::<Node>() + size.key + size.string)?;
            limits.admit(size)?;
            deepest = deepest.max(depth + usize::from(value.kind().is_container()));
            value.children().try_for_each(|child| pending.try_push((child, depth + 1)))?;
        }
    }
    Ok(deepest)
}
