//! UCL text that both libraries should read alike.

use ucl_fuzz::dice::Dice;

use super::document::Theme;

const MAX_DEPTH: usize = 4;

#[rustfmt::skip]
const KEYS: &[&str] = &[
    "a", "b", "c", r#""a""#, "A", "a.b-c", "/p", "_1", "9", "é", r#""a b""#, r#""\u0041""#,
    r#""a\nb""#, r#""k$V""#, r#""a=b""#,
];
const ASSIGNMENTS: &[&str] = &[" = ", ": ", "=", ":", " =\n", " = /* c */ "];
const SECTIONS: &[&str] = &[" ", "\t", " b ", r#" "b" c "#];
/// None starts with a blank, which after a suffix makes a string in 0.9.4.
const SEPARATORS: &[&str] = &[";", "\n", ", ", ";\n", "\r\n", ";; "];
const COMMENTS: &[&str] = &["# c\n", "/* c */", "/* a /* b */ */\n"];

/// Any suffix on these gives a number that six decimals can hold.
const WHOLE_NUMBERS: &[&str] = &["1", "0", "-7", "010", "4294967296"];
/// libucl cuts these before it applies `kb`, and rounds what `ms` makes of them.
const FRACTIONS: &[&str] = &["1.5", "-0.25", "1.", "2e3"];
#[rustfmt::skip]
const OTHER_NUMBERS: &[&str] = &[
    "1E-2", "1e+2", "-0.0", "0.000001", "2147483648.0", "1e22", "0x1F", "-0xa", "0X1f", "0x1Fk",
    "0x10kb", "0x", "1e", "1.2.3", "+1", ".5", "-", "9223372036854775808", "1e999", "1 ", "1 k",
];
#[rustfmt::skip]
const SUFFIXES: &[&str] = &[
    "k", "M", "g", "s", "ks", "gs", "min", "h", "d", "w", "y", "K", "m", "G", "S", "MIN", "b", "mi", "kbs",
];
const WHOLE_SUFFIXES: &[&str] = &["kb", "Mb", "gb", "ms", "KB", "mB", "MS"];
const WORDS: &[&str] =
    &["true", "false", "on", "Off", "yes", "no", "null", "NULL", "nan", "inf", "-inf", "tru"];

#[rustfmt::skip]
const LETTERS: &[&str] = &[
    "x", "two words", "é", "$V", "${V}", "$$", "$", "$W", "$Vx", "/", ":", "=", "(", "<<",
    "[x]", "{x}",
];
#[rustfmt::skip]
const ESCAPES: &[&str] = &[
    r"\n", r"\r", r"\t", r"\b", r"\f", r"\\", r#"\""#, r"\'", r"\/", r"\q", r"\u0041", r"\u0080",
    r"\u00e9", r"\u07FF", r"\u0800", r"\uffff",
];
/// Lengths near these are where vectors end, and where emitters change their form.
const LENGTHS: &[usize] = &[16, 32, 64, 80, 256];
/// These would end a string that has no quotes.
const QUOTED_LETTERS: &[&str] = &["${V", ",", ";", "#", "*/"];

#[rustfmt::skip]
const PRIORITIES: &[&str] = &[
    ".priority 2", ".priority \"1\"", ".priority(priority=3) \"\"", ".priority {4}", ".priority x",
    ".unknown 1",
];
const INHERITS: &[&str] = &[".inherit \"a\"", ".inherit b"];
const INHERITS_OVER: &[&str] = &[".inherit(replace=true) \"a\""];

/// None starts a comment: libucl looks for a section's brace inside one.
#[rustfmt::skip]
const STRAYS: &[&str] = &[
    "{", "}", "[", "]", ",", ";", "=", ":", "\"", "'", "\\", "\n", "\r", " ", "\t", "*/", ".", "-",
    "x", "1", "(", "\0", "<<EOD\n",
];
/// A damaged text starts with this, so that it is never empty or a lone scalar.
const SOUND_START: &str = "first = 1\n";

/// What the chunks of one document share.
#[derive(Default)]
pub struct Memory {
    /// How many keys there are that no other member may have.
    unique_keys: usize,
    /// That can repeat a container's key, so nothing is inherited after it.
    has_inherited_over: bool,
    /// Nor before it, since an object may inherit from one around it.
    has_inherited: bool,
}

pub fn generate(
    dice: &mut Dice<'_>,
    theme: Theme,
    has_macros: bool,
    memory: &mut Memory,
) -> Vec<u8> {
    let mut writer = Writer { dice, theme, has_macros, memory, words: Vec::new() };
    if theme == Theme::Damage {
        return writer.damaged();
    }
    match writer.dice.below(4) {
        2 if theme == Theme::Plain => writer.json_container(0),
        3 => writer.container(0),
        _ => writer.members(0),
    }
    writer.words.concat().into()
}

struct Writer<'w, 'c> {
    dice: &'w mut Dice<'c>,
    theme: Theme,
    has_macros: bool,
    memory: &'w mut Memory,
    words: Vec<String>,
}

impl Writer<'_, '_> {
    fn put(&mut self, choices: &[&str]) {
        self.words.push(self.dice.pick(choices).into());
    }

    fn damaged(mut self) -> Vec<u8> {
        let (open, close) = self.dice.pick(&[("", ""), ("{\n", "}")]);
        self.members(0);
        self.put(&[close]);
        let mut body = self.words.concat().into_bytes();
        if self.dice.one_in(4) {
            body.truncate(self.dice.below(body.len()));
        } else {
            let at = self.dice.below(self.words.len());
            let stray = self.dice.pick(STRAYS);
            // libucl refuses an empty key, and a colon on the line after its key.
            if !matches!(
                (stray, self.words[at].chars().next()),
                ("\"", Some('"')) | ("\n" | "\r", Some(':'))
            ) {
                self.words.insert(at, stray.into());
            }
            body = self.words.concat().into();
        }
        [open.as_bytes(), SOUND_START.as_bytes(), &body].concat()
    }

    fn members(&mut self, depth: usize) {
        for _ in 0..self.dice.below(4) + usize::from(depth == 0) {
            match self.theme {
                Theme::Plain | Theme::Merge if self.has_macros && self.dice.one_in(8) => {
                    self.call(PRIORITIES);
                }
                Theme::Inherit if self.may_inherit(depth) && self.dice.one_in(3) => {
                    self.memory.has_inherited_over =
                        !self.memory.has_inherited && self.dice.one_in(3);
                    self.memory.has_inherited = true;
                    self.call(if self.memory.has_inherited_over {
                        INHERITS_OVER
                    } else {
                        INHERITS
                    });
                }
                _ => self.member(depth),
            }
        }
    }

    fn may_inherit(&self, depth: usize) -> bool {
        self.has_macros && depth > 0 && !self.memory.has_inherited_over
    }

    fn call(&mut self, macros: &[&str]) {
        self.put(macros);
        self.put(&[";", "\n"]);
    }

    fn member(&mut self, depth: usize) {
        let nests = depth < MAX_DEPTH && self.dice.one_in(3);
        if self.theme == Theme::Comments && !nests && self.dice.one_in(2) {
            self.put(COMMENTS);
        }
        let is_unique =
            self.theme == Theme::Comments || (self.theme == Theme::Inherit && nests && depth > 0);
        match self.theme {
            _ if is_unique => {
                self.memory.unique_keys += 1;
                self.words.push(format!("u{}", self.memory.unique_keys));
            }
            Theme::Merge if !nests => self.put(&["s", "t", "S"]),
            // libucl forgets that the key of a gathered array needs quotes.
            Theme::Gather => self.put(&KEYS[..10]),
            _ if self.dice.one_in(2) => self.put(KEYS),
            _ => self.put(&KEYS[..2]),
        }

        if self.theme == Theme::Damage || !self.dice.one_in(3) {
            let is_simple = matches!(self.theme, Theme::Damage | Theme::Comments);
            self.put(if is_simple { &ASSIGNMENTS[..4] } else { ASSIGNMENTS });
            if nests { self.container(depth) } else { self.scalar() }
        } else if nests {
            let has_names = !matches!(self.theme, Theme::Inherit);
            self.put(if has_names { SECTIONS } else { &SECTIONS[..2] });
            self.container(depth);
        } else {
            // No bracket follows, since libucl takes even one in quotes for a section's.
            self.put(&[" ", "\t"]);
            self.put(&["1", "10s", "x", "x y", "\"x\"", "'x'", "on"]);
        }
        self.separator();
    }

    fn separator(&mut self) {
        match self.theme {
            // A stray quote then hides no separator or brace, which libucl would still see.
            Theme::Damage => self.put(&["\n", ";\n", ",\n"]),
            Theme::Comments => self.put(SEPARATORS),
            _ => {
                self.put(SEPARATORS);
                if self.dice.one_in(8) {
                    self.put(COMMENTS);
                }
            }
        }
    }

    fn container(&mut self, depth: usize) {
        let is_damaged = self.theme == Theme::Damage;
        if self.dice.one_in(3) {
            self.put(if is_damaged { &["[\n"] } else { &["[", "[ ", "[\n"] });
            for _ in 0..self.dice.below(4) {
                match depth < MAX_DEPTH && self.dice.one_in(3) {
                    true => self.container(depth + 1),
                    false => self.scalar(),
                }
                self.separator();
            }
            // MessagePack has a longer header from 16 elements on.
            if self.dice.one_in(16) {
                self.words.push("0,\n".repeat(14));
            }
            self.put(&["]", "1]", "x ]"]);
        } else {
            self.put(if is_damaged { &["{\n"] } else { &["{", "{ ", "{\n"] });
            self.members(depth + 1);
            self.put(&["}", " }", "z = 1}"]);
        }
    }

    /// JSON's own punctuation, with or without spaces.
    fn json_container(&mut self, depth: usize) {
        let is_object = self.dice.one_in(2);
        self.put(if is_object { &["{"] } else { &["["] });
        for position in 0..self.dice.below(4) {
            if position > 0 {
                self.put(&[",", ", ", ",\n  "]);
            }
            if is_object {
                self.put(&[r#""a":"#, r#""b":"#, r#""c": "#, r#""a b" : "#]);
            }
            match depth < MAX_DEPTH && self.dice.one_in(2) {
                true => self.json_container(depth + 1),
                false => self.scalar(),
            }
        }
        self.put(if is_object { &["}"] } else { &["]"] });
    }

    fn scalar(&mut self) {
        if self.theme == Theme::Damage {
            return self.put(&[
                "1",
                "-2.5",
                "true",
                "y z",
                "\"y\"",
                r#""\n\\""#,
                "'y'",
                "<<EOD\ny\nEOD\n",
            ]);
        }
        match self.dice.below(13) {
            0 => self.put(WHOLE_NUMBERS),
            1 => self.put(FRACTIONS),
            2 => self.put(OTHER_NUMBERS),
            3 => {
                self.put(WHOLE_NUMBERS);
                let suffixes = self.dice.pick(&[SUFFIXES, WHOLE_SUFFIXES]);
                self.put(suffixes);
            }
            4 => {
                self.put(FRACTIONS);
                self.put(SUFFIXES);
            }
            5 => self.put(WORDS),
            6 => self.string("x", ""),
            7 => self.string("\"", "\""),
            8 => self.string("'", "'"),
            9 => self.string("<<EOD\nx\n", "\nEOD\n"),
            10 => self.boundary_number(),
            11 => self.long_string(),
            _ => {
                self.put(&["\""]);
                self.put(ESCAPES);
                self.put(&["\""]);
            }
        }
    }

    /// An integer at or beside a power of two, where the widths of MessagePack change.
    fn boundary_number(&mut self) {
        let power = 1_i128 << self.dice.pick(&[5, 7, 8, 15, 16, 31, 32, 53, 62]);
        let number = (power + self.dice.pick(&[0, -1, 1])) * self.dice.pick(&[1, -1]);
        self.words.push(number.to_string());
    }

    /// A string whose length is at or beside one of `LENGTHS`, with at most one escape.
    fn long_string(&mut self) {
        let len = self.dice.pick(LENGTHS) + self.dice.below(3) - 1;
        let odd_one = self.dice.pick(&["x", r"\n", r#"\""#]);
        let before = self.dice.below(len);
        let [before, after] = [before, len - before - 1].map(|count| "x".repeat(count));
        self.words.push(format!("\"{before}{odd_one}{after}\""));
    }

    fn string(&mut self, open: &str, close: &str) {
        self.put(&[open]);
        for _ in 0..self.dice.below(4) {
            let letters = match self.dice.below(5) {
                4 if !close.is_empty() => QUOTED_LETTERS,
                2 | 3 => ESCAPES,
                _ => LETTERS,
            };
            self.put(letters);
        }
        self.put(&[close]);
    }
}
