//! The keywords of one subschema, by name.

use crate::tree::{NodeRef, View};

/// The keywords that do not take effect in the order written.
#[derive(Default)]
pub struct Keywords<'a> {
    pub reference: Option<NodeRef<'a>>,
    pub choices: Option<NodeRef<'a>>,
    pub all_of: Option<NodeRef<'a>>,
    pub any_of: Option<NodeRef<'a>>,
    pub one_of: Option<NodeRef<'a>>,
    pub not: Option<NodeRef<'a>>,
    pub types: Option<NodeRef<'a>>,
    pub properties: Option<NodeRef<'a>>,
    pub additional_properties: Option<NodeRef<'a>>,
    pub required: Option<NodeRef<'a>>,
    pub tuple_length: Option<usize>,
    pub additional_items: Option<NodeRef<'a>>,
    pub unique_items: bool,
    pub exclusive_minimum: bool,
    pub exclusive_maximum: bool,
    pub min_values: Option<i64>,
    pub max_values: Option<i64>,
}

impl<'a> Keywords<'a> {
    pub fn of(schema: NodeRef<'a>) -> Self {
        let mut found = Self::default();
        for node in schema.members().iter().flat_map(|members| members.iter()) {
            match (Self::name(schema, node), node.view()) {
                (b"$ref", _) => found.reference = Some(node),
                (b"enum", View::Array(_)) => found.choices = Some(node),
                (b"allOf", View::Array(_)) => found.all_of = Some(node),
                (b"anyOf", View::Array(_)) => found.any_of = Some(node),
                (b"oneOf", View::Array(_)) => found.one_of = Some(node),
                (b"not", View::Object(_)) => found.not = Some(node),
                (b"type", _) => found.types = Some(node),
                (b"properties", _) => found.properties = Some(node),
                (b"additionalProperties", _) => found.additional_properties = Some(node),
                (b"required", _) => found.required = Some(node),
                (b"items", View::Array(items)) => found.tuple_length = Some(items.as_slice().len()),
                (b"additionalItems", _) => found.additional_items = Some(node),
                (b"uniqueItems", View::Boolean(on)) => found.unique_items = on,
                (b"exclusiveMinimum", View::Boolean(on)) => found.exclusive_minimum = on,
                (b"exclusiveMaximum", View::Boolean(on)) => found.exclusive_maximum = on,
                (b"minValues", View::Int(limit)) => found.min_values = Some(limit),
                (b"maxValues", View::Int(limit)) => found.max_values = Some(limit),
                _ => {}
            }
        }
        found
    }

    /// The key of `keyword`. libucl finds these few by a lookup, and so also in a schema whose
    /// keys the parser has lowered.
    fn name(schema: NodeRef<'a>, keyword: NodeRef<'a>) -> &'a [u8] {
        let key = keyword.key().unwrap_or_default();
        let proper: &[u8] = match key {
            b"allof" => b"allOf",
            b"anyof" => b"anyOf",
            b"oneof" => b"oneOf",
            b"minvalues" => b"minValues",
            b"maxvalues" => b"maxValues",
            b"exclusiveminimum" => b"exclusiveMinimum",
            b"exclusivemaximum" => b"exclusiveMaximum",
            _ => return key,
        };
        if schema.lookup(proper).map(NodeRef::id) == Some(keyword.id()) { proper } else { key }
    }
}
