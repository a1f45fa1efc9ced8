use std::io::{self, Read};

use ucl::{ErrorKind, Format};

use crate::One;

#[test]
fn bytes_may_be_text_or_a_binary_format() {
    let tree = ucl::to_value(One { v: 80 }).unwrap();
    for format in [Format::Ucl, Format::Json, Format::MessagePack, Format::Cbor] {
        let bytes = tree.view().emit(format).unwrap();
        assert_eq!(ucl::from_slice::<One<u8>>(&bytes).unwrap().v, 80, "{format:?}");
        assert_eq!(ucl::from_reader::<_, One<u8>>(&bytes[..]).unwrap().v, 80, "{format:?}");
    }
    assert_eq!(ucl::from_slice::<Vec<String>>(b"(1:a2:bc)").unwrap(), ["a", "bc"]);
}

#[test]
fn an_error_in_text_has_its_place() {
    let error = ucl::from_reader::<_, One<u8>>(&b"\nv = 300"[..]).unwrap_err();
    assert_eq!(error.to_string(), "2:5: v: invalid value: integer `300`, expected u8");
}

#[test]
fn a_writer_gets_all_of_the_text_or_none() {
    let mut text = Vec::new();
    assert!(ucl::to_writer(&mut text, &One { v: (1, u64::MAX) }).is_err());
    ucl::to_writer(&mut text, &One { v: 80 }).unwrap();
    assert_eq!(text, b"v = 80;\n");
}

#[test]
fn a_stream_that_fails_gives_an_io_error() {
    struct Broken;
    impl Read for Broken {
        fn read(&mut self, _: &mut [u8]) -> io::Result<usize> {
            Err(io::Error::other("unplugged"))
        }
    }
    let error = ucl::from_reader::<_, One<u8>>(b"v = 1".chain(Broken)).unwrap_err();
    assert_eq!((error.kind(), error.message()), (ErrorKind::Io, "cannot read: unplugged"));
    let error = ucl::to_writer(&mut [0; 2][..], &One { v: 80 }).unwrap_err();
    assert_eq!(error.kind(), ErrorKind::Io);
}
