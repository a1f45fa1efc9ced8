//! `.inherit`: copies of the keys of a top-level object.

use crate::parse::error::printable;
use crate::parse::{ErrorKind, Limit, Limits, MacroCall, Parser, Result};
use crate::sys::TryPush;
use crate::tree::{Arena, Flags, Node, NodeRef, copy_into};

pub fn run(parser: &mut Parser, call: &MacroCall<'_>) -> Result<()> {
    let replace = call.arguments.and_then(|arguments| arguments.lookup(b"replace")?.as_bool());
    let replace = replace.unwrap_or(false);
    let place = parser.running_macro();
    let document = &mut parser.document;
    let base = document.tree.root().and_then(|root| root.lookup(call.value)?.members());
    let base = base.ok_or_else(|| ErrorKind::NothingToInherit(printable(call.value)))?;

    // The base may be the very object that gains the copies, so they are all made first.
    let (mut copies, mut arena) = (Vec::new(), Arena::default());
    for member in base.iter() {
        let key = member.key().unwrap_or_default();
        // Keys that are passed over take time too.
        parser.limits.spend(Limit::ExpandedBytes, key.len() + 1)?;
        if !replace && document.has_key(key) {
            continue;
        }
        document.check_depth(charge(member, &mut parser.limits)?)?;
        let mut copy = copy_into(member, &mut arena)?;
        if !replace {
            copy.get_mut().add_flags(Flags::INHERITED);
        }
        if let (Some(notes), Some(place)) = (&mut document.notes, &place)
            && let Some(origins) = &mut notes.origins
        {
            origins.inherit(copy.get(), member, place)?;
        }
        copies.try_push(copy)?;
    }
    copies.into_iter().try_for_each(|copy| Ok(document.container()?.insert_keyed(copy)?))
}

/// Spends what a copy of `member` will take, and returns how deep its containers nest.
fn charge(member: NodeRef<'_>, limits: &mut Limits) -> Result<usize> {
    let (mut pending, mut deepest) = (vec![(member, 0)], 0);
    while let Some((first, depth)) = pending.pop() {
        for value in first.values() {
            let [key, text] = [value.key(), value.as_bytes()].map(|b| b.map_or(0, <[u8]>::len));
            limits.spend(Limit::ExpandedBytes, size_of::<Node>() + key + text)?;
            deepest = deepest.max(depth + usize::from(value.kind().is_container()));
            value.children().try_for_each(|child| pending.try_push((child, depth + 1)))?;
        }
    }
    Ok(deepest)
}
