//! `ucl get`.

use ucl::{Selection, Value, ValueRef};

use crate::args::Get;
use crate::output::{self, Output};
use crate::{Result, spell};

pub fn run(args: &Get) -> Result {
    let document = args.input.load(args.file.as_ref(), false)?;
    let selection = Selection::new(document.root(), &args.path);
    let values: Vec<_> = selection.values().collect();
    match values[..] {
        [] => Err(selection.absence().into()),
        _ if !args.formatted && !values.iter().copied().any(spell::is_container) => {
            let lines = values.into_iter().flat_map(|value| [spell::bare(value), b"\n".into()]);
            output::print(&lines.flatten().collect::<Vec<u8>>())
        }
        [only] => Output::of(only, args.format)?.print(),
        _ => {
            let all = Value::from_iter(values.into_iter().map(ValueRef::to_value));
            Output::of(all.view(), args.format)?.print()
        }
    }
}
