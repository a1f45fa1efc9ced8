//! MessagePack and S-expressions, at times cut short.

use ucl_fuzz::dice::Dice;

use super::document::Theme;

const MAX_DEPTH: usize = 4;
const KEYS: &[&[u8]] = &[b"\xa1a", b"\xa1b", b"\xa1A", b"\xd9\x03a_b", b"\xc4\x01c"];
/// There is no extension, since libucl misreads what follows one.
#[rustfmt::skip]
const SCALARS: &[&[u8]] = &[
    b"\x01", b"\xff", b"\xc0", b"\xc2", b"\xc3", b"\xa2hi", b"\xda\0\x01x", b"\xc4\x02\xffx",
    b"\xca\x3f\xc0\0\0", b"\xcb\x40\x04\0\0\0\0\0\0", b"\xc1",
];
const UINT64: u8 = 0xcf;

pub fn message_pack(dice: &mut Dice<'_>, theme: Theme) -> Vec<u8> {
    let mut out = Vec::new();
    let is_map = dice.one_in(2);
    container(dice, theme, is_map, 0, &mut out);
    if dice.one_in(8) {
        out.truncate(1 + dice.below(out.len()));
    }
    out
}

/// It is never empty, which libucl refuses at the top.
fn container(dice: &mut Dice<'_>, theme: Theme, is_map: bool, depth: usize, out: &mut Vec<u8>) {
    let count = 1 + dice.below(3) as u8;
    match dice.below(3) {
        0 => out.push(if is_map { 0x80 } else { 0x90 } | count),
        1 => out.extend([if is_map { 0xde } else { 0xdc }, 0, count]),
        _ => out.extend([if is_map { 0xdf } else { 0xdd }, 0, 0, 0, count]),
    }
    for _ in 0..count {
        let nests = depth < MAX_DEPTH && dice.one_in(3);
        let nests_map = nests && dice.one_in(2);
        if is_map {
            // 0.9.4 merges a value into a container of any kind, so each kind has its own keys.
            out.extend(match theme {
                Theme::Merge if !nests => b"\xa1s",
                Theme::Merge if !nests_map => b"\xa1l",
                _ => dice.pick(KEYS),
            });
        }
        match nests {
            true => container(dice, theme, nests_map, depth + 1, out),
            false => scalar(dice, out),
        }
    }
}

fn scalar(dice: &mut Dice<'_>, out: &mut Vec<u8>) {
    if dice.one_in(2) {
        return out.extend(dice.pick(SCALARS));
    }
    let width = dice.below(8) as u8;
    let head = 0xcc + width;
    out.push(head);
    for position in 0..1 << (width % 4) {
        // 0.9.4 wraps what is above the largest signed integer.
        let mask = if head == UINT64 && position == 0 { 0x7f } else { 0xff };
        out.push(dice.pick(&[0, 1, 0x7f, 0x80, 0xff]) & mask);
    }
}

pub fn s_expression(dice: &mut Dice<'_>) -> Vec<u8> {
    let mut out = list(dice, 0).into_bytes();
    // libucl may accept lists that do not balance, so none is closed by a wrong length.
    if dice.one_in(8) {
        out.pop();
        out.extend(dice.pick(&["9:a)", "x)", "1a)", "0:)", "1"]).bytes());
    }
    out
}

fn list(dice: &mut Dice<'_>, depth: usize) -> String {
    let items = (0..dice.below(4)).map(|_| match depth < MAX_DEPTH && dice.one_in(3) {
        true => list(dice, depth + 1),
        false => dice.pick(&["1:a", "3:a b", "2:()", "01:x", "10:0123456789"]).into(),
    });
    format!("({})", items.collect::<String>())
}
