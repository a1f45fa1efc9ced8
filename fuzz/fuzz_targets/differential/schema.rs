//! Schemas and documents from the same few keys and values, so that their keywords apply.

use ucl_fuzz::dice::Dice;

const MAX_DEPTH: usize = 3;
const KEYS: &[&str] = &["a", "b", "ab"];
#[rustfmt::skip]
const SCALARS: &[&str] = &["1", "2", "-3", "2.5", "10s", "true", "false", "null", "a", "ab", "\"\"", "abab1"];
#[rustfmt::skip]
const TYPES: &[&str] = &[
    "object", "array", "integer", "number", "string", "boolean", "\"null\"", "String",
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
#[rustfmt::skip]
const SWITCHES: &[&str] = &[
    "uniqueItems", "additionalProperties", "additionalItems", "exclusiveMinimum", "exclusiveMaximum",
];
const VALID_PATTERNS: &[&str] = &["a", "^a$", "b$", "^(ab)+", "[[:digit:]]", "a|b"];

#[derive(Debug)]
pub struct Validation {
    pub schema: String,
    pub document: String,
}

impl Validation {
    pub fn generate(dice: &mut Dice<'_>) -> Self {
        let repeats_keys = dice.one_in(4);
        let top = Place { depth: 0, may_refer: true, may_err: true, repeats_keys };
        // The definition has no reference of its own, since libucl does not survive a loop.
        let definition = Place { depth: 2, may_refer: false, may_err: false, ..top };
        let schema = format!("{} d {{ {} }}", top.keywords(dice), definition.keywords(dice));
        Self { schema, document: container(dice, 0, repeats_keys) }
    }
}

fn several(dice: &mut Dice<'_>, mut one: impl FnMut(&mut Dice<'_>) -> String) -> String {
    let items = (0..dice.below(4)).map(|_| one(dice)).filter(|item| !item.is_empty());
    items.map(|item| item + ", ").collect()
}

fn value(dice: &mut Dice<'_>, depth: usize, repeats_keys: bool) -> String {
    match depth < MAX_DEPTH && dice.one_in(3) {
        true => container(dice, depth + 1, repeats_keys),
        false => dice.pick(SCALARS).into(),
    }
}

fn container(dice: &mut Dice<'_>, depth: usize, repeats_keys: bool) -> String {
    let mut used = Vec::new();
    let member = |dice: &mut Dice<'_>| match dice.pick(KEYS) {
        key if used.contains(&key) && !repeats_keys => String::new(),
        key => {
            used.push(key);
            format!("{key} = {}", value(dice, depth, repeats_keys))
        }
    };
    match dice.one_in(2) {
        true => format!("[{}]", several(dice, |dice| value(dice, depth, repeats_keys))),
        false => format!("{{{}}}", several(dice, member)),
    }
}

/// What a schema may hold at some place.
#[derive(Clone, Copy)]
struct Place {
    depth: usize,
    may_refer: bool,
    /// Inside `anyOf`, `oneOf` and `not`, 0.9.4 takes a mistake in the schema for no match.
    may_err: bool,
    /// Whether the document does, which libucl gets wrong under some keywords.
    repeats_keys: bool,
}

impl Place {
    fn schema(self, dice: &mut Dice<'_>) -> String {
        match dice.below(16) {
            14 if self.may_refer => {
                let target = self.pick(dice, &["d"], &["none", "d/type", "d/"]);
                format!(r##"{{ "$ref" = "#/{target}" }}"##)
            }
            15 if self.may_err => dice.pick(SCALARS).into(),
            _ if self.depth < MAX_DEPTH => {
                format!("{{{}}}", Self { depth: self.depth + 1, ..self }.keywords(dice))
            }
            _ => "{}".into(),
        }
    }

    fn pick(
        self,
        dice: &mut Dice<'_>,
        right: &[&'static str],
        wrong: &[&'static str],
    ) -> &'static str {
        let choices = if self.may_err && dice.one_in(3) { wrong } else { right };
        dice.pick(choices)
    }

    fn pattern(self, dice: &mut Dice<'_>) -> String {
        match self.may_err {
            true => (0..=dice.below(5)).map(|_| dice.pick(PATTERN_PARTS)).collect(),
            false => dice.pick(VALID_PATTERNS).into(),
        }
    }

    fn keywords(self, dice: &mut Dice<'_>) -> String {
        let mut used = Vec::new();
        several(dice, |dice| {
            let (keyword, value) = self.keyword(dice);
            let clashes =
                |&other: &&str| differ_together(keyword, other) || differ_together(other, keyword);
            let needs_single_values =
                matches!(keyword, "enum" | "uniqueItems" | "additionalProperties");
            if used.iter().any(clashes) || (self.repeats_keys && needs_single_values) {
                return String::new();
            }
            used.push(keyword);
            format!("{keyword} = {value}")
        })
    }

    fn keyword(self, dice: &mut Dice<'_>) -> (&'static str, String) {
        let schema = |dice: &mut Dice<'_>| self.schema(dice);
        let sound = |dice: &mut Dice<'_>| Self { may_err: false, ..self }.schema(dice);
        let names =
            |dice: &mut Dice<'_>| format!("[{}]", several(dice, |dice| dice.pick(KEYS).into()));
        match dice.below(16) {
            0 => ("type", self.pick(dice, TYPES, &["none"]).into()),
            1 | 2 => (
                dice.pick(LIMITS),
                self.pick(dice, &["1", "2"], &["0", "-1", "2.5", "a", "1s"]).into(),
            ),
            3 | 4 => {
                let property =
                    |dice: &mut Dice<'_>| format!("{} = {}", dice.pick(KEYS), schema(dice));
                ("properties", format!("{{{}}}", several(dice, property)))
            }
            5 | 6 => {
                (dice.pick(&["items", "additionalProperties", "additionalItems"]), schema(dice))
            }
            7 => (dice.pick(&["allOf", "items"]), format!("[{}]", several(dice, schema))),
            8 => (dice.pick(SWITCHES), dice.pick(&["true", "false"]).into()),
            9 => ("required", names(dice)),
            10 => ("enum", format!("[{}]", several(dice, |dice| value(dice, 2, false)))),
            11 => ("pattern", format!("'{}'", self.pattern(dice))),
            12 => {
                ("patternProperties", format!("{{ {:?} = {}, }}", self.pattern(dice), schema(dice)))
            }
            13 => ("not", sound(dice)),
            // 0.9.4 allows an empty list.
            14 => (
                dice.pick(&["anyOf", "oneOf"]),
                format!("[{}, {}]", sound(dice), several(dice, sound)),
            ),
            _ => {
                let needs = if dice.one_in(2) { schema(dice) } else { names(dice) };
                ("dependencies", format!("{{ {} = {needs}, }}", dice.pick(KEYS)))
            }
        }
    }
}

/// Whether these keywords in one schema are a listed difference.
fn differ_together(first: &str, second: &str) -> bool {
    matches!(
        (first, second),
        ("patternProperties", "patternProperties" | "additionalProperties")
            | ("exclusiveMinimum", "maximum")
            | ("exclusiveMaximum", "minimum")
    )
}
