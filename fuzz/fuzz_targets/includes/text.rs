//! Texts that use the macros.
//!
//! No byte of the input reaches a text: each only chooses among the words here. A macro is
//! written whole, on a line of its own, and its path is the folder's and then one of `NAMES`.
//! With `path`, the name stands alone and the folders to search are of that form. No name has
//! `..`, a variable, an escape, or a pattern that starts with a dot and so could match `..`.

use ucl_fuzz::dice::Dice;

use super::folder;

const MAX_DEPTH: usize = 3;

#[rustfmt::skip]
const NAMES: &[&str] = &[
    "a.conf", "b.ucl", "sub/a.conf", "sub/c", "c", "link", "missing", "sub", "loop", "dangling",
    "a.conf/x", "sub//c", "sub/", "*.conf", "sub/*", "*", "*/?", "[ab].*", "empty/*", "none*",
];
const FOLDERS: &[&str] = &["", "sub", "empty", "missing"];
const KEYS: &[&str] = &["a", "b", "c", "A"];
#[rustfmt::skip]
const VALUES: &[&str] = &[
    "1", "x", "null", "10s", "[1, 2]", "[]", "{}", "[{ a = 1 }]", "\"$FILENAME\"", "\"$CURDIR\"",
    "'a b'", "<<E\nx\nE", "1 # c",
];
/// Lines that may leave a text ill formed. None opens a string or a comment, or is a macro.
const STRAYS: &[&str] = &["}", "{", "]", "[", "a =", "a", "42", " 7 ", "/* c */", "", "\0"];
#[rustfmt::skip]
const INCLUDE_OPTIONS: &[&str] = &[
    "try=true", "try=false", "glob=true", "prefix=true", "key=a", "key=b", "key=\"\"",
    "target=array", "target=object", "target=other", "priority=1", "priority=15", "priority=16",
    "priority=-1", "duplicate=merge", "duplicate=rewrite", "duplicate=error", "duplicate=append",
    "sign=true", "glob=1", "unknown=1",
];
#[rustfmt::skip]
const LOAD_OPTIONS: &[&str] = &[
    "try=true", "multiline=true", "escape=true", "trim=true", "target=int", "target=string",
    "target=other", "priority=2", "priority=99",
];

/// A text. If `announces`, it starts with `.seen` and its own length in five digits.
pub fn generate(dice: &mut Dice<'_>, announces: bool) -> String {
    let mut lines = Vec::new();
    members(dice, 0, &mut lines);
    let (open, close) = dice.pick(&[("", ""), ("", "\n"), ("{\n", "\n}"), ("\u{feff}", "\n")]);
    let newline = if dice.one_in(8) { "\r\n" } else { "\n" };
    let seen = if announces { ".seen \"#####\"\n" } else { "" };
    let text = format!("{open}{seen}{}{close}", lines.join("\n")).replace('\n', newline);
    text.replace("#####", &format!("{:05}", text.len()))
}

fn members(dice: &mut Dice<'_>, depth: usize, lines: &mut Vec<String>) {
    for _ in 0..dice.below(5) {
        let key = dice.pick(KEYS);
        let line = match dice.below(16) {
            4..8 => include(dice),
            8 => load(dice),
            9 => format!(".inherit{} \"{key}\"", dice.pick(&["", "(replace=true)"])),
            10 => format!(".priority {};", dice.below(4)),
            11 => dice.pick(STRAYS).into(),
            12.. if depth < MAX_DEPTH => {
                let (open, close) = dice.pick(&[("{", "}"), ("b {", "}"), ("= [{", "}]")]);
                lines.push(format!("{key} {open}"));
                members(dice, depth + 1, lines);
                close.into()
            }
            _ => format!("{key} = {}", dice.pick(VALUES)),
        };
        lines.push(line);
    }
}

fn inside(name: &str) -> String {
    format!("{}/{name}", folder::path())
}

fn options(dice: &mut Dice<'_>, choices: &[&str]) -> Vec<String> {
    (0..dice.below(5)).map(|_| dice.pick(choices).into()).collect()
}

fn include(dice: &mut Dice<'_>) -> String {
    let (name, mut options) = (dice.pick(NAMES), options(dice, INCLUDE_OPTIONS));
    let path = match dice.below(8) {
        6 => {
            let folders =
                (0..=dice.below(3)).map(|_| format!("\"{}\"", inside(dice.pick(FOLDERS))));
            options.push(format!("path=[{}]", folders.collect::<Vec<_>>().join(", ")));
            name.into()
        }
        7 => {
            options.push("url=true".into());
            format!("file://{}", inside(name))
        }
        _ => inside(name),
    };
    let name = dice.pick(&["include", "try_include"]);
    match options.is_empty() {
        true => format!(".{name} \"{path}\""),
        false => format!(".{name}({}) \"{path}\"", options.join(", ")),
    }
}

fn load(dice: &mut Dice<'_>) -> String {
    let (path, mut options) = (inside(dice.pick(NAMES)), options(dice, LOAD_OPTIONS));
    options.push(dice.pick(&["key=l", "key=a", "key=\"a b\"", "key=1"]).into());
    format!(".load({}) \"{path}\"", options.join(", "))
}
