//! Sets of bytes, and the bracket expressions that describe them.

/// Whether `byte` is in `\w`.
pub fn is_word(byte: u8) -> bool {
    byte.is_ascii_alphanumeric() || byte == b'_'
}

#[derive(Clone, Copy, Default)]
pub struct ByteSet([u64; 4]);

impl ByteSet {
    pub const WORD: Self = Self::of_ranges(b"09AZ__az");
    pub const SPACE: Self = Self::of_ranges(b"\t\r  ");

    /// The set of the ranges in `bounds`, which holds the first and last byte of each.
    const fn of_ranges(mut bounds: &[u8]) -> Self {
        let mut set = Self([0; 4]);
        while let [first, last, rest @ ..] = bounds {
            let mut byte = *first as usize;
            while byte <= *last as usize {
                set.insert(byte as u8);
                byte += 1;
            }
            bounds = rest;
        }
        set
    }

    fn of_class(name: &[u8]) -> Option<Self> {
        Some(Self::of_ranges(match name {
            b"alnum" => b"09AZaz",
            b"alpha" => b"AZaz",
            b"blank" => b"\t\t  ",
            b"cntrl" => b"\0\x1f\x7f\x7f",
            b"digit" => b"09",
            b"graph" => b"!~",
            b"lower" => b"az",
            b"print" => b" ~",
            b"punct" => b"!/:@[`{~",
            b"space" => return Some(Self::SPACE),
            b"upper" => b"AZ",
            b"xdigit" => b"09AFaf",
            _ => return None,
        }))
    }

    #[inline]
    pub const fn insert(&mut self, byte: u8) {
        self.0[byte as usize / 64] |= 1 << (byte % 64);
    }

    #[inline]
    pub fn contains(&self, byte: u8) -> bool {
        self.0[usize::from(byte / 64)] & (1 << (byte % 64)) != 0
    }

    pub fn complement(self) -> Self {
        Self(self.0.map(|word| !word))
    }

    fn union(self, other: Self) -> Self {
        Self(std::array::from_fn(|index| self.0[index] | other.0[index]))
    }
}

/// One entry between brackets.
enum Element {
    /// It can be an end of a range.
    Byte(u8),
    Class(ByteSet),
}

/// Reads a bracket expression from just after its `[`, or returns `None` if it is malformed.
pub fn read_bracket(rest: &mut &[u8]) -> Option<ByteSet> {
    let is_negated = rest.first() == Some(&b'^');
    *rest = &rest[usize::from(is_negated)..];
    let mut set = ByteSet::default();
    loop {
        // A `]` or `-` that comes first stands for itself.
        let more = match (read_element(rest)?, *rest) {
            (Element::Byte(first), [b'-', after, ..]) if *after != b']' => {
                *rest = &rest[1..];
                match read_element(rest)? {
                    Element::Byte(last) if first <= last => ByteSet::of_ranges(&[first, last]),
                    _ => return None,
                }
            }
            (Element::Byte(byte), _) => ByteSet::of_ranges(&[byte, byte]),
            (Element::Class(class), _) => class,
        };
        set = set.union(more);
        match *rest {
            [b']', after @ ..] => {
                *rest = after;
                return Some(if is_negated { set.complement() } else { set });
            }
            [b'-', after, ..] if *after != b']' => return None,
            _ => {}
        }
    }
}

fn read_element(rest: &mut &[u8]) -> Option<Element> {
    let [b'[', mark @ (b':' | b'.' | b'='), inside @ ..] = *rest else {
        return rest.split_off_first().map(|&byte| Element::Byte(byte));
    };
    let length = inside.windows(2).position(|pair| pair == [*mark, b']'])?;
    *rest = &inside[length + 2..];
    match (mark, &inside[..length]) {
        (b':', name) => ByteSet::of_class(name).map(Element::Class),
        (b'.', &[byte]) => Some(Element::Byte(byte)),
        (b'=', &[byte]) => Some(Element::Class(ByteSet::of_ranges(&[byte, byte]))),
        _ => None,
    }
}
