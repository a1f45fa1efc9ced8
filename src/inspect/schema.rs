//! What a schema says about a path, before there is a value to validate.

use std::collections::HashSet;

use crate::tree::array_index;
use crate::{KeyPath, Kind, Schema, ValueRef};

impl Schema {
    /// The subschemas that may apply to the value at `path`, with their descriptions, properties
    /// and choices. Every branch of `allOf`, `anyOf` and `oneOf` counts, as does every pattern
    /// of keys. Only references into the schema's own document are followed.
    ///
    /// ```
    /// let schema = ucl::Schema::new("properties { port { type = integer } }".parse::<ucl::Value>()?);
    /// assert_eq!(schema.at("port")[0].get("type").unwrap().as_str(), Some("integer"));
    /// # Ok::<(), ucl::Error>(())
    /// ```
    pub fn at(&self, path: impl Into<KeyPath>) -> Vec<ValueRef<'_>> {
        let root = self.document.root();
        path.into().steps().fold(with_branches(vec![root], root), |schemas, step| {
            with_branches(schemas.into_iter().flat_map(|it| below(it, step)).collect(), root)
        })
    }
}

fn below<'a>(schema: ValueRef<'a>, step: &[u8]) -> Vec<ValueRef<'a>> {
    if let Some(declared) = schema.get("properties").and_then(|it| it.get(step)) {
        return vec![declared];
    }
    let patterns = schema.get("patternProperties").into_iter().flat_map(ValueRef::members);
    let item =
        array_index(step).zip(schema.get("items")).and_then(|(index, items)| match items.kind() {
            Kind::Array => items.element(index).or_else(|| schema.get("additionalItems")),
            _ => Some(items),
        });
    patterns.map(|(_, it)| it).chain(schema.get("additionalProperties")).chain(item).collect()
}

fn with_branches<'a>(mut all: Vec<ValueRef<'a>>, root: ValueRef<'a>) -> Vec<ValueRef<'a>> {
    let (mut seen, mut next) = (HashSet::new(), 0);
    all.retain(|it| it.kind() == Kind::Object && seen.insert(it.node.id()));
    while let Some(&schema) = all.get(next) {
        let pointer = schema.get("$ref").and_then(|it| it.as_str()?.strip_prefix('#'));
        let target = pointer.and_then(|it| root.lookup(KeyPath::from_iter(it.split('/').skip(1))));
        let lists =
            ["allOf", "anyOf", "oneOf"].into_iter().filter_map(|keyword| schema.get(keyword));
        all.extend(
            lists.flat_map(ValueRef::elements).chain(target).filter(|it| seen.insert(it.node.id())),
        );
        next += 1;
    }
    all
}
