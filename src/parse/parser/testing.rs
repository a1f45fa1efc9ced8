//! What the property tests of the readers share: settings, and all that a parse gives.

use std::fmt::Write;

use proptest::prelude::*;

use super::Parser;
use crate::emit::{Style, to_buffer};
use crate::parse::settings::{ChunkOptions, Duplicates, Format, Limit, Options};
use crate::tree::NodeRef;

#[derive(Debug)]
pub struct Settings {
    options: Options,
    duplicates: Duplicates,
    limit: Option<(Limit, usize)>,
    variable: Option<&'static str>,
}

pub fn settings() -> impl Strategy<Value = Settings> {
    use Duplicates::*;
    use prop::sample::select;
    let limit = prop_oneof![
        (select(&[Limit::Depth, Limit::KeyLength, Limit::StringLength]), 0..5_usize),
        (Just(Limit::Nodes), 0..12_usize),
        (Just(Limit::TreeBytes), (1..8_usize, 0..24_usize).prop_map(|(n, text)| 128 * n + text)),
    ];
    let options = any::<u32>().prop_map(Options::from_bits_truncate);
    let variable = prop::option::of(select(&["a", "n", ""]));
    (
        options,
        select(&[Append, Merge, Rewrite, Error]),
        prop::option::weighted(0.3, limit),
        variable,
    )
        .prop_map(|(options, duplicates, limit, variable)| Settings {
            options,
            duplicates,
            limit,
            variable,
        })
}

impl Settings {
    /// The error, or else the tree with its flags and comments and what was spent on it.
    pub fn outcome(&self, input: &[u8], format: Format, quick: bool) -> Result<String, String> {
        let mut parser = Parser::new(self.options).unwrap();
        if !quick {
            // That turns the quick paths off.
            parser.record_origins().unwrap();
        }
        if let Some((limit, value)) = self.limit {
            parser.set_limit(limit, value);
        }
        if let Some(name) = self.variable {
            parser.set_variable(name.as_bytes(), Some(b"<>")).unwrap();
        }
        let options = ChunkOptions { priority: 1, duplicates: self.duplicates, format };
        parser.add_chunk(input, options).map_err(|error| error.to_string())?;

        let root = parser.root().unwrap();
        let written = to_buffer(root, Style::Config).unwrap();
        let mut outcome =
            format!("{}{:?}", written.bytes().unwrap().escape_ascii(), parser.document.limits);
        let comments = parser.document.notes.as_ref().and_then(|notes| notes.comments.as_ref());
        describe(root, comments.map(|it| it.object()), &mut outcome);
        Ok(outcome)
    }
}

fn describe(first: NodeRef<'_>, comments: Option<NodeRef<'_>>, out: &mut String) {
    for value in first.values() {
        write!(out, "\n{:?}", value.flags()).unwrap();
        let own = comments.and_then(|comments| comments.lookup(&value.id().to_key()));
        for comment in own.into_iter().flat_map(NodeRef::values) {
            write!(out, " {:?} {:?}", comment.flags(), comment.as_bytes()).unwrap();
        }
        value.children().for_each(|child| describe(child, comments, out));
    }
}
