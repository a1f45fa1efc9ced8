//! The speed of each job on generated documents, for telling whether a change helps.

use std::time::Duration;

use criterion::{Criterion, Throughput};
use ucl::{Format, InputFormat, Parser, Schema, ValueRef};
use ucl_benches::{inputs, is_quick};

fn main() {
    let mut criterion = Criterion::default()
        .warm_up_time(Duration::from_millis(200))
        .measurement_time(Duration::from_millis(800))
        .sample_size(10)
        .nresamples(10_000)
        .configure_from_args();
    let kib = if is_quick() { 10 } else { 1000 };
    for (name, text) in inputs::documents(kib) {
        document(&mut criterion, name, &text);
    }
    validation(&mut criterion, &inputs::packages(kib));
    criterion.final_summary();
}

/// Every rate is in bytes of `text`, whatever the job reads or writes.
fn document(criterion: &mut Criterion, name: &str, text: &str) {
    let mut group = criterion.benchmark_group(name);
    group.throughput(Throughput::Bytes(text.len() as u64));
    let parse = |parser: &Parser, input: &[u8]| parser.parse(input).expect("a good document");
    let tree = parse(&Parser::new(), text.as_bytes());
    let emit = |format| tree.root().emit_as_libucl(format).expect("room for the output");
    let packed = emit(Format::MessagePack);

    for (job, parser, input) in [
        ("parse", Parser::new(), text.as_bytes()),
        ("parse with origins", Parser::new().record_origins(true), text.as_bytes()),
        ("read MessagePack", Parser::new().format(InputFormat::MessagePack), &packed),
    ] {
        group.bench_function(job, |bencher| bencher.iter(|| parse(&parser, input)));
    }
    for format in [Format::Ucl, Format::Json, Format::CompactJson, Format::MessagePack] {
        group.bench_function(format!("emit {format:?}"), |bencher| bencher.iter(|| emit(format)));
    }
    group.bench_function("copy", |bencher| bencher.iter(|| tree.root().to_value()));
    group.bench_function("look up", |bencher| bencher.iter(|| count_by_lookup(tree.root())));
}

fn count_by_lookup(value: ValueRef<'_>) -> usize {
    let members = value.members().filter_map(|(key, _)| value.get(key));
    1 + members.chain(value.elements()).map(count_by_lookup).sum::<usize>()
}

fn validation(criterion: &mut Criterion, packages: &str) {
    let parse = |text| Parser::new().parse(text).expect("a good document");
    let (schema, data) = (Schema::new(parse(inputs::PACKAGES_SCHEMA)), parse(packages));
    criterion.bench_function("validate", |bencher| {
        bencher.iter(|| schema.validate(data.root()).expect("valid data"));
    });
}
