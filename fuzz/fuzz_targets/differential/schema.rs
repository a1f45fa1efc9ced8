//! Schemas and documents from the same few keys and values, so that their keywords apply.

use ucl_fuzz::dice::Dice;

const MAX_DEPTH: usize = 3;
const KEYS: &[&str] = &["a", "b", "ab"];
#[rustfmt::skip]
const SCALARS: &[&str] = &["1", "2", "-3", "2.5", "10s", "true", "false", "null", "a", "ab", "\"\"", "abab1"];
#[rustfmt::skip]
const TYPES: &[&str] = &[
    "object", "array", "integer", "number", "string", "boolean", "\"null\"", "String", "none",
    "[integer, string]", "[object, array]",
];
#[rustfmt::skip]
const LIMITS: &[&str] = &[
    "minimum", "maximum", "multipleOf", "minLength", "maxLength", "minItems", "maxItems",
    "minProperties", "maxProperties", "minValues", "maxValues",
];
#[rustfmt::skip]
const PATTERN_PARTS: &[&str] = &[
    "a", "b", ".", "^", "$", "*", "+", "?", "|", "(", ")", "(ab)", "{2}", "{1,}", "{", "[a-c]", "[^a]",
    "[[:digit:]]", "[", r"\w", r"\b", r"\d",
];

#[derive(Debug)]
pub struct Validation {
    pub schema: String,
    pub document: String,
}

impl Validation {
    pub fn generate(dice: &mut Dice<'_>) -> Self {
        // The definition has no reference of its own, since libucl does not survive a loop.
        let (keywords, definition) = (keywords(dice, 0, true), keywords(dice, 2, false));
        Self { schema: format!("{keywords} d {{ {definition} }}"), document: container(dice, 0) }
    }
}

fn several(dice: &mut Dice<'_>, mut one: impl FnMut(&mut Dice<'_>) -> String) -> String {
    (0..dice.below(4)).map(|_| one(dice) + ", ").collect()
}

fn value(dice: &mut Dice<'_>, depth: usize) -> String {
    match depth < MAX_DEPTH && dice.one_in(3) {
        true => container(dice, depth + 1),
        false => dice.pick(SCALARS).into(),
    }
}

fn container(dice: &mut Dice<'_>, depth: usize) -> String {
    let member = |dice: &mut Dice<'_>| format!("{} = {}", dice.pick(KEYS), value(dice, depth));
    match dice.one_in(2) {
        true => format!("[{}]", several(dice, |dice| value(dice, depth))),
        false => format!("{{{}}}", several(dice, member)),
    }
}

fn keywords(dice: &mut Dice<'_>, depth: usize, may_refer: bool) -> String {
    let schema = |dice: &mut Dice<'_>| match dice.below(16) {
        14 if may_refer => {
            format!(r##"{{ "$ref" = "#/{}" }}"##, dice.pick(&["d", "none", "d/type", "d/"]))
        }
        15 => dice.pick(SCALARS).into(),
        _ if depth < MAX_DEPTH => format!("{{{}}}", keywords(dice, depth + 1, may_refer)),
        _ => "{}".into(),
    };
    let names = |dice: &mut Dice<'_>| format!("[{}]", several(dice, |dice| dice.pick(KEYS).into()));
    let pattern = |dice: &mut Dice<'_>| {
        (0..=dice.below(5)).map(|_| dice.pick(PATTERN_PARTS)).collect::<String>()
    };
    several(dice, |dice| match dice.below(14) {
        0 => format!("type = {}", dice.pick(TYPES)),
        1 | 2 => format!(
            "{} = {}",
            dice.pick(LIMITS),
            dice.pick(&["1", "2", "0", "-1", "2.5", "a", "1s"])
        ),
        3 | 4 => format!(
            "properties {{{}}}",
            several(dice, |dice| format!("{} = {}", dice.pick(KEYS), schema(dice)))
        ),
        5 | 6 => {
            let keyword = dice.pick(&["items", "not", "additionalProperties", "additionalItems"]);
            format!("{keyword} = {}", schema(dice))
        }
        7 => format!(
            "{} = [{}]",
            dice.pick(&["allOf", "anyOf", "oneOf", "items"]),
            several(dice, schema)
        ),
        8 => {
            let keywords = [
                "uniqueItems",
                "additionalProperties",
                "additionalItems",
                "exclusiveMinimum",
                "exclusiveMaximum",
            ];
            format!("{} = {}", dice.pick(&keywords), dice.pick(&["true", "false"]))
        }
        9 => format!("required = {}", names(dice)),
        10 => format!("enum = [{}]", several(dice, |dice| value(dice, 2))),
        11 => format!("pattern = '{}'", pattern(dice)),
        12 => format!("patternProperties {{ {:?} = {} }}", pattern(dice), schema(dice)),
        _ => {
            let needs = if dice.one_in(2) { schema(dice) } else { names(dice) };
            format!("dependencies {{ {} = {needs} }}", dice.pick(KEYS))
        }
    })
}
