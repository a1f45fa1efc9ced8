//! Hints for a value that its schema refuses.

use super::spelling::{LONGEST_WORD, suggest};
use crate::emit::{Style, to_buffer};
use crate::schema::{Problem, Violation};
use crate::tree::{Kind, NodeRef, Owned};

const MOST_LISTED: usize = 8;

pub fn for_violation(violation: &Violation<'_>) -> Option<String> {
    match violation.problem {
        Problem::NotInEnum { choices } => {
            let words = choices.iter().filter_map(|choice| choice.get().as_bytes());
            let misspelt = violation.node.as_bytes().and_then(|word| suggest(word, words));
            misspelt.or_else(|| list(choices))
        }
        Problem::ForbiddenProperty { member, declared } => {
            suggest(member.key()?, declared?.children().filter_map(NodeRef::key))
        }
        Problem::WrongType {
            found: Kind::Int | Kind::Float | Kind::Boolean | Kind::Time,
            expected: Kind::String,
        } => Some("put it in quotes to make it a string".into()),
        _ => None,
    }
}

/// Names all the choices, if they are few and short.
fn list(choices: &[Owned]) -> Option<String> {
    let show = |choice: &Owned| {
        let node = choice.get();
        let is_short = !node.kind().is_container()
            && node.as_bytes().is_none_or(|text| text.len() <= LONGEST_WORD);
        let json = to_buffer(is_short.then_some(node)?, Style::CompactJson).ok()?;
        Some(String::from_utf8_lossy(json.bytes().ok()?).into_owned())
    };
    let few = (1..=MOST_LISTED).contains(&choices.len()).then_some(choices)?;
    Some(format!(
        "the choices are {}",
        few.iter().map(show).collect::<Option<Vec<_>>>()?.join(", ")
    ))
}
