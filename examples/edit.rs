//! Reads a configuration with a macro of its own, edits it, validates it and writes it as YAML.
//!
//!     cargo run --example edit

use std::time::Duration;

use ucl::{Format, Parser, Schema, Value};

const CONFIG: &str = r#"
    log = "$ROOT/pool.log"
    pool {
        host = db.example.org
        .enable "tls"
    }
"#;

fn main() -> Result<(), Box<dyn std::error::Error>> {
    let parser = Parser::new()
        .variable("ROOT", "/srv")
        .register_macro("enable", |call| Ok(call.append(call.value(), true)?));
    let mut config = parser.parse(CONFIG)?.into_value();

    let mut pool = config.edit().get("pool").ok_or("there is no pool")?;
    pool.set("timeout", Duration::from_secs(5))?;
    pool.set("ports", Value::from_iter([5432, 5433]))?;

    let schema: Value = "properties { pool { required = [host, ports] } }".parse()?;
    Schema::new(schema).validate(config.view())?;
    print!("{}", String::from_utf8(config.view().emit(Format::Yaml)?)?);
    Ok(())
}
