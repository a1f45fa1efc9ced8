//! Says where a setting came from, as a daemon might in its log.
//!
//!     cargo run --example origins -- pool.timeout examples/pool/pool.conf

use std::error::Error;

use ucl::{Parser, ValueRef};

fn main() -> Result<(), Box<dyn Error>> {
    let [_, path, file] = <[String; 3]>::try_from(Vec::from_iter(std::env::args()))
        .map_err(|_| "usage: origins PATH FILE")?;
    let document = Parser::new().record_origins(true).parse_file(file)?;
    for warning in document.warnings() {
        eprintln!("{warning}");
    }

    let value = document.root().lookup(path.as_str()).ok_or("there is no such value")?;
    let mut pending: Vec<(&str, ValueRef<'_>)> = vec![("is", value)];
    while let Some((verb, value)) = pending.pop() {
        let origin = value.origin().ok_or("its origin was not recorded")?;
        println!("{}: {path} {verb} {value:?}", origin.location());
        pending.extend(origin.overrode().map(|(loser, _)| ("is not", loser)));
    }
    Ok(())
}
