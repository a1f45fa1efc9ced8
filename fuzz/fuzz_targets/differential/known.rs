//! The rows of `docs/differences.md` that the generators reach, read from `known.txt`.
//!
//! A rule rewrites a line of libucl's report, and excuses a difference only if that gives our
//! line exactly. So a second difference on the same line still shows.

use std::sync::LazyLock;

use regex_lite::Regex;

struct Rule {
    /// The topics of the lines that it rewrites.
    topics: Vec<&'static str>,
    input: Option<Regex>,
    theirs: Regex,
    ours: &'static str,
}

static RULES: LazyLock<Vec<Rule>> = LazyLock::new(|| {
    let paragraphs = include_str!("known.txt").split("\n\n").skip(1);
    paragraphs.map(|it| Rule::parse(it).unwrap_or_else(|why| panic!("{why}:\n{it}"))).collect()
});

impl Rule {
    fn parse(paragraph: &'static str) -> Result<Self, String> {
        let [mut topics, mut input, mut theirs, mut ours] = [None; 4];
        for line in paragraph.lines().skip(1) {
            let (field, text) = match line.trim_start().split_once(": ") {
                Some(("topics", text)) => (&mut topics, text),
                Some(("input", text)) => (&mut input, text),
                Some(("libucl", text)) => (&mut theirs, text),
                Some(("ours", text)) => (&mut ours, text),
                _ => return Err(format!("unknown line {line:?}")),
            };
            if field.replace(text).is_some() {
                return Err(format!("repeated line {line:?}"));
            }
        }
        let (Some(topics), Some(theirs), Some(ours)) = (topics, theirs, ours) else {
            return Err("a rule must give its topics and both outcomes".into());
        };
        let compile = |pattern| Regex::new(pattern).map_err(|error| error.to_string());
        let theirs = compile(theirs)?;
        if theirs.is_match("") {
            return Err("the pattern for libucl says nothing, as it matches an empty text".into());
        }
        let input = input.map(compile).transpose()?;
        Ok(Self { topics: topics.split(' ').collect(), input, theirs, ours })
    }
}

/// Whether the rules turn libucl's line into ours.
fn is_known(input: &str, ours: &str, theirs: &str) -> bool {
    let Some((topic, theirs)) = theirs.split_once(": ") else { return false };
    let Some((_, ours)) = ours.split_once(": ").filter(|ours| ours.0 == topic) else {
        return false;
    };
    let applies = |rule: &&Rule| {
        rule.topics.contains(&topic) && rule.input.as_ref().is_none_or(|it| it.is_match(input))
    };
    let mut rewritten = theirs.to_owned();
    RULES.iter().filter(applies).any(|rule| {
        rewritten = rule.theirs.replace_all(&rewritten, rule.ours).into_owned();
        rewritten == ours
    })
}

/// The first difference between two reports on `input` that the rules do not explain.
pub fn unexplained(input: &str, ours: &str, theirs: &str) -> Option<String> {
    let (mut ours, mut theirs) = (ours.lines(), theirs.lines());
    loop {
        match (ours.next(), theirs.next()) {
            (None, None) => return None,
            (Some(ours), Some(theirs)) if ours == theirs || is_known(input, ours, theirs) => {}
            (ours, theirs) => {
                let [ours, theirs] = [ours, theirs].map(|line| line.unwrap_or("(no line)"));
                return Some(format!("ours   {ours}\nlibucl {theirs}"));
            }
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    const NESTED: &str = r#"{"a":[1]}"#;

    #[test]
    fn no_rule_excuses_a_changed_value_in_nested_json() {
        let lines = [
            r#"tree: Object([("a", [Array([Int(1)])])])"#,
            "priorities: [0, 0, 1]",
            r#"Json: "{\n    \"a\": [\n        1\n    ]\n}""#,
            r#"CompactJson: "{\"a\":[1]}""#,
            r#"Config: "a [\n    1,\n]\n""#,
            r#"Yaml: "a: [\n    1\n]""#,
            r#"MessagePack: "\x81\xa1a\x91\x01""#,
            r#"comments: "/* c */\na [\n    1,\n]\n""#,
            r#"error: Some((1, "syntax"))"#,
            r#"violation: 1 "invalid type""#,
        ];
        for line in lines {
            let changed = line.replace('1', "2");
            assert_eq!(unexplained(NESTED, line, line), None);
            assert!(unexplained(NESTED, &changed, line).is_some(), "{line}");
            assert!(unexplained(NESTED, line, &changed).is_some(), "{line}");
        }
    }

    #[test]
    fn a_known_difference_does_not_hide_another() {
        let theirs = r#"Yaml: "a: 1,\nb: 2""#;
        assert_eq!(unexplained("", r#"Yaml: "a: 1\nb: 2""#, theirs), None);
        assert!(unexplained("", r#"Yaml: "a: 1\nb: 3""#, theirs).is_some());
    }

    #[test]
    fn a_missing_line_is_a_difference() {
        assert!(unexplained("", "tree: Null", "tree: Null\ncomments: \"#\"").is_some());
    }

    #[test]
    fn a_rule_must_state_both_outcomes() {
        assert!(Rule::parse("Why.\n  topics: tree\n  libucl: a\n  ours: b").is_ok());
        for rule in [
            "Why.\n  topics: tree\n  input: a",
            "Why.\n  topics: tree\n  libucl: a",
            "Why.\n  topics: tree\n  ours: b",
            "Why.\n  libucl: a\n  ours: b",
            "Why.\n  topics: tree\n  libucl: .*\n  ours: b",
            "Why.\n  topics: tree\n  libucl: a\n  ours: b\n  inptu: c",
        ] {
            assert!(Rule::parse(rule).is_err(), "{rule}");
        }
    }
}
