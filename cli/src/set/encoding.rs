//! From a file's bytes to the text that origins count in, and back.

const MARK: &str = "\u{feff}";

#[derive(Clone, Copy)]
pub enum Encoding {
    /// Bytes without a byte order mark, which are left as they are.
    Plain,
    Utf8,
    Utf16(fn(u16) -> [u8; 2]),
}

impl Encoding {
    /// The parser has accepted `bytes`, so any UTF-16 is well formed.
    pub fn decode(bytes: &[u8]) -> (Self, Vec<u8>) {
        let from_utf16 = |rest: &[u8], unit: fn([u8; 2]) -> u16| {
            let units: Vec<_> = rest.as_chunks().0.iter().copied().map(unit).collect();
            String::from_utf16_lossy(&units).into_bytes()
        };
        match bytes {
            [0xef, 0xbb, 0xbf, rest @ ..] => (Self::Utf8, rest.into()),
            [0xff, 0xfe, rest @ ..] => {
                (Self::Utf16(u16::to_le_bytes), from_utf16(rest, u16::from_le_bytes))
            }
            [0xfe, 0xff, rest @ ..] => {
                (Self::Utf16(u16::to_be_bytes), from_utf16(rest, u16::from_be_bytes))
            }
            _ => (Self::Plain, bytes.into()),
        }
    }

    pub fn encode(self, text: &[u8]) -> Vec<u8> {
        let marked = || [MARK.as_bytes(), text].concat();
        match self {
            Self::Plain => text.into(),
            Self::Utf8 => marked(),
            Self::Utf16(bytes) => {
                String::from_utf8_lossy(&marked()).encode_utf16().flat_map(bytes).collect()
            }
        }
    }
}
