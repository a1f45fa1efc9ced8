//! Generated documents. The same size always gives the same text.

/// A schema that [`packages`] satisfies.
pub const PACKAGES_SCHEMA: &str = include_str!("packages.schema.json");

/// A file name and a text for each kind of document, of about `kib` KiB each.
pub fn documents(kib: usize) -> [(&'static str, String); 4] {
    [
        ("packages.json", packages(kib * 3)),
        ("points.json", points(kib * 26)),
        ("messages.json", messages(kib * 2)),
        ("servers.conf", servers(kib * 3)),
    ]
}

/// Indented JSON: many small objects with short strings.
pub fn packages(count: usize) -> String {
    let packages = generate(count, ",\n", |number, dice| {
        format!(
            r#"    {{
      "name": "{}-{number}",
      "version": "{}.{}_1",
      "comment": "{}",
      "license": "{}",
      "flatsize": {},
      "rating": {}.5,
      "automatic": {},
      "categories": ["{}", "{}"],
      "maintainer": {{"name": "{}", "since": {}}}
    }}"#,
            dice.word(),
            dice.below(20),
            dice.below(100),
            dice.words(7),
            dice.pick(&["BSD2CLAUSE", "MIT", "GPLv2"]),
            dice.below(1 << 30),
            dice.below(5),
            dice.below(2) == 0,
            dice.word(),
            dice.word(),
            dice.words(2),
            1995 + dice.below(30),
        )
    });
    format!("{{\n  \"packages\": [\n{packages}\n  ]\n}}\n")
}

/// Compact JSON: pairs of doubles with all their digits.
fn points(count: usize) -> String {
    let degrees = |dice: &mut Dice| dice.below(1 << 30) as f64 / 5_965_232.3 - 90.0;
    let pairs = generate(count, ",", |_, dice| format!("[{},{}]", degrees(dice), degrees(dice)));
    format!(r#"{{"points":[{pairs}]}}"#)
}

/// JSON: long strings, with escapes and letters beyond ASCII.
fn messages(count: usize) -> String {
    let messages = generate(count, ",\n", |_, dice| {
        let line = |_| dice.words(16) + dice.pick(&[r"\n", r#" \"é\" "#, r" \u20ac ", " 日本 "]);
        format!("\"{}\"", (0..4).map(line).collect::<String>())
    });
    format!("{{\"messages\": [\n{messages}\n]}}\n")
}

/// UCL as people write it: sections, comments, bare words, suffixes and heredocs.
fn servers(count: usize) -> String {
    generate(count, "\n", |number, dice| {
        format!(
            r#"# {}
server_{number} {{
    listen = {};
    root = "/srv/{}";
    mode = {}
    buffer = {}kb; /* {} */
    timeout = {}s;
    tls = on;
    allow = ['{}', '{}'];
    location "/{}" {{
        cache = no;
    }}
    banner = <<EOD
{}
EOD
}}
"#,
            dice.words(6),
            1024 + dice.below(60_000),
            dice.word(),
            dice.word(),
            1 + dice.below(512),
            dice.words(3),
            1 + dice.below(90),
            dice.word(),
            dice.word(),
            dice.word(),
            dice.words(8),
        )
    })
}

fn generate(count: usize, separator: &str, item: impl Fn(usize, &mut Dice) -> String) -> String {
    let mut dice = Dice(1);
    (0..count).map(|number| item(number, &mut dice)).collect::<Vec<_>>().join(separator)
}

/// A linear congruential generator, so that no crate's new version can change the inputs.
struct Dice(u64);

impl Dice {
    fn below(&mut self, bound: usize) -> usize {
        self.0 = self.0.wrapping_mul(6_364_136_223_846_793_005).wrapping_add(1);
        (self.0 >> 33) as usize % bound
    }

    fn pick(&mut self, choices: &[&'static str]) -> &'static str {
        choices[self.below(choices.len())]
    }

    fn word(&mut self) -> &'static str {
        self.pick(&[
            "mail",
            "db",
            "archive",
            "net",
            "library",
            "graphics",
            "shell",
            "documentation",
        ])
    }

    fn words(&mut self, count: usize) -> String {
        (0..count).map(|_| self.word()).collect::<Vec<_>>().join(" ")
    }
}
