//! Documents that are mostly well formed, with a stray mark here and there.

use std::ffi::c_int;

use ucl_fuzz::dice::Dice;
use ucl_fuzz::harness::ffi;
use ucl_fuzz::harness::handles::{Manner, Syntax};
use ucl_fuzz::harness::value::Bytes;

const MAX_DEPTH: usize = 4;
const FLAGS: [&str; 6] =
    ["lowercase", "zerocopy", "no-time", "no-implicit-arrays", "comments", "no-macros"];
const STRATEGIES: [&str; 4] = ["append", "merge", "rewrite", "error"];

#[rustfmt::skip]
const KEYS: &[&str] = &[
    "a", "b", "c", "A", "a.b-c", "/p", "_1", "9", "é", r#""a""#, r#""a b""#, r#""\u0041""#,
    r#""a\nb""#, r#""$V""#, r#""a=b""#,
];
const ASSIGNMENTS: &[&str] =
    &[" = ", ": ", " ", "=", ":", "\t", " =\n", " = /* c */ ", " b ", r#" "b" c "#];
const SEPARATORS: &[&str] = &[
    ";",
    " ",
    "\n",
    ", ",
    ";\n",
    "\r\n",
    " ;; ",
    "\0",
    "; # c\n",
    "; /* c */ ",
    "\n/* a /* b */ */\n",
];
#[rustfmt::skip]
const NUMBERS: &[&str] = &[
    "1", "0", "-7", "010", "1.5", "-0.25", "1.", "2e3", "1E-2", "0x1F", "-0xa", "0x", "1e", "1.2.3",
    "+1", ".5", "-", "4294967296", "9223372036854775808", "1e999",
];
#[rustfmt::skip]
const SUFFIXES: &[&str] = &[
    "k", "M", "g", "kb", "Mb", "s", "ms", "ks", "min", "h", "d", "w", "y", "b", "mi", "kbs", " k", " ",
];
const WORDS: &[&str] = &["true", "Off", "yes", "no", "null", "NULL", "nan", "inf", "-inf", "tru"];
#[rustfmt::skip]
const LETTERS: &[&str] = &[
    "x", "two words", "é", "$V", "${V}", "$$", "$", "${V", "$W", "$Vx", r"\n", r"\\", r#"\""#, r"\'",
    r"\u00e9", r"\q", r"\/", "/", ":", "=", "(", "<<", "[x]", "{x}", ",", ";", "#", "*/",
];
#[rustfmt::skip]
const MACROS: &[&str] = &[
    ".priority 2", ".priority \"1\"", ".priority(priority=3) \"\"", ".priority {4}", ".priority x",
    ".inherit \"a\"", ".inherit b", ".inherit(replace=true) \"a\"", ".unknown 1",
];
#[rustfmt::skip]
const STRAYS: &[&str] = &[
    "{", "}", "[", "]", ",", ";", "=", ":", "\"", "'", "\\", "\n", "\r", " ", "\t", "#", "/*", "*/",
    ".", "-", "x", "1", "(", "\0", "<<E\n",
];

#[derive(Debug)]
pub struct Document {
    pub flags: c_int,
    pub chunks: Vec<(Bytes, Manner)>,
}

impl Document {
    pub fn generate(dice: &mut Dice<'_>) -> Self {
        let flags = if dice.one_in(3) { dice.below(64) as c_int } else { 0 };
        let syntax = match dice.below(16) {
            14 => Syntax::MessagePack,
            15 => Syntax::SExpression,
            _ => Syntax::Text,
        };
        let count = if syntax == Syntax::Text && dice.one_in(4) { 2 } else { 1 };
        let chunk = |_| {
            let manner = match dice.one_in(3) {
                true => {
                    Manner { priority: dice.below(4) as u8, strategy: dice.below(4) as u8, syntax }
                }
                false => Manner { syntax, ..Manner::default() },
            };
            let mut writer = Writer { dice, out: Vec::new() };
            writer.chunk(syntax);
            (Bytes(writer.out), manner)
        };
        Self { flags: flags | ffi::NO_FILEVARS, chunks: (0..count).map(chunk).collect() }
    }

    /// A line of settings, and then the chunks with `%%` between them.
    pub fn text(&self) -> String {
        let mut settings = String::new();
        for (bit, name) in FLAGS.iter().enumerate() {
            settings.extend((self.flags >> bit & 1 == 1).then(|| format!("{name} ")));
        }
        let mut texts = Vec::new();
        for (Bytes(chunk), Manner { priority, strategy, syntax }) in &self.chunks {
            let strategy = STRATEGIES[usize::from(*strategy)];
            settings += &format!("{syntax:?} {strategy} {priority} ");
            texts.push(String::from_utf8_lossy(chunk));
        }
        format!("{settings}\n{}", texts.join("%%"))
    }
}

struct Writer<'d, 'c> {
    dice: &'d mut Dice<'c>,
    out: Vec<u8>,
}

impl Writer<'_, '_> {
    fn chunk(&mut self, syntax: Syntax) {
        match syntax {
            Syntax::MessagePack => self.packed_container(0),
            Syntax::SExpression => self.list(0),
            _ if self.dice.one_in(4) => self.container(0),
            _ => self.members(0),
        }
        if self.dice.one_in(8) {
            self.out.truncate(self.out.len().saturating_sub(self.dice.below(16)));
        }
    }

    fn put(&mut self, choices: &[&str]) {
        if self.dice.one_in(64) {
            self.out.extend(self.dice.pick(STRAYS).bytes());
        }
        self.out.extend(self.dice.pick(choices).bytes());
    }

    fn members(&mut self, depth: usize) {
        for _ in 0..self.dice.below(4) + usize::from(depth == 0) {
            if self.dice.one_in(12) {
                self.put(MACROS);
                self.put(&[";", "\n"]);
                continue;
            }
            self.put(KEYS);
            self.put(ASSIGNMENTS);
            self.value(depth);
            self.put(SEPARATORS);
        }
    }

    fn container(&mut self, depth: usize) {
        if self.dice.one_in(3) {
            self.put(&["[", "[ ", "[\n"]);
            for _ in 0..self.dice.below(4) {
                self.value(depth + 1);
                self.put(SEPARATORS);
            }
            self.put(&["]", "1]", "x ]"]);
        } else {
            self.put(&["{", "{ ", "{\n", "{ # c\n"]);
            self.members(depth + 1);
            self.put(&["}", " }", "z = 1}"]);
        }
    }

    fn value(&mut self, depth: usize) {
        match self.dice.below(10) {
            0 => self.put(NUMBERS),
            1 => {
                self.put(NUMBERS);
                self.put(SUFFIXES);
            }
            2 => self.put(WORDS),
            3 => self.string("x", ""),
            4 => self.string("\"", "\""),
            5 => self.string("'", "'"),
            6 => self.string("<<EOD\nx\n", "\nEOD\n"),
            _ if depth < MAX_DEPTH => self.container(depth),
            _ => self.put(WORDS),
        }
    }

    fn string(&mut self, open: &str, close: &str) {
        self.put(&[open]);
        for _ in 0..self.dice.below(4) {
            self.put(LETTERS);
        }
        self.put(&[close]);
    }

    fn packed_container(&mut self, depth: usize) {
        let (count, is_map) = (1 + self.dice.below(3) as u8, self.dice.one_in(2));
        match self.dice.below(3) {
            0 => self.out.push(if is_map { 0x80 } else { 0x90 } | count),
            1 => self.out.extend([if is_map { 0xde } else { 0xdc }, 0, count]),
            _ => self.out.extend([if is_map { 0xdf } else { 0xdd }, 0, 0, 0, count]),
        }
        for _ in 0..count {
            if is_map {
                self.out.extend(self.dice.pick::<&[u8]>(&[
                    b"\xa1a",
                    b"\xa1b",
                    b"\xa1A",
                    b"\xd9\x03a b",
                    b"\xc4\x01c",
                ]));
            }
            if depth < MAX_DEPTH && self.dice.one_in(3) {
                self.packed_container(depth + 1);
            } else {
                self.packed_scalar();
            }
        }
    }

    fn packed_scalar(&mut self) {
        #[rustfmt::skip]
        const SCALARS: &[&[u8]] = &[
            b"\x01", b"\xff", b"\xc0", b"\xc2", b"\xc3", b"\xa2hi", b"\xda\0\x01x", b"\xc4\x02\xffx",
            b"\xca\x3f\xc0\0\0", b"\xcb\x40\x04\0\0\0\0\0\0", b"\xc1", b"\xd4\x01\x01",
        ];
        if self.dice.one_in(2) {
            return self.out.extend(self.dice.pick(SCALARS));
        }
        let width = self.dice.below(8) as u8;
        self.out.push(0xcc + width);
        for _ in 0..1 << (width % 4) {
            self.out.push(self.dice.pick(&[0, 1, 0x7f, 0x80, 0xff]));
        }
    }

    fn list(&mut self, depth: usize) {
        self.put(&["("]);
        for _ in 0..self.dice.below(4) {
            match depth < MAX_DEPTH && self.dice.one_in(3) {
                true => self.list(depth + 1),
                false => self.put(&["1:a", "3:a b", "2:()", "01:x", "10:0123456789", "0:", "9:a"]),
            }
        }
        self.put(&[")"]);
    }
}
