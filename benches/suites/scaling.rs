//! What ten times the input costs, for shapes that make careless code quadratic.
//!
//! A ratio near 10 is linear, and one near 100 is quadratic.

use std::process::Command;
use std::time::Duration;
use std::{env, fs};

use criterion::{BenchmarkId, Criterion, SamplingMode, Throughput};
use rustix::time::{ClockId, clock_gettime};
use ucl::{Document, Parser, Schema, Value};
use ucl_benches::report::{self, Table, figure};
use ucl_benches::{figure_from, is_quick, memory_kib};

/// Makes an input of `n` items, and gives the job that takes it.
type Shape = fn(n: usize) -> Job;
type Job = Box<dyn Fn()>;

const SHAPES: &[(&str, Shape)] = &[
    ("many keys", |n| parsing(members(n, "\n"))),
    ("many keys, with origins", with_origins),
    ("one key repeated", |n| parsing("key = 1\n".repeat(n))),
    ("colliding keys", |n| parsing(items(n, |i| colliding_key(i) + " = 1\n"))),
    ("one long line", |n| parsing(members(n, "; "))),
    ("one long string", |n| parsing(format!("key = \"{}\"", r"some text ${ and \n ".repeat(n)))),
    ("many comments", |n| parsing("# one\n/* two /* three */ */\n".repeat(n) + "key = 1")),
    ("many variables", many_variables),
    ("uniqueItems", unique_items),
    ("emptying an array from the front", emptying_from_the_front),
    ("deleting every key", deleting_every_key),
];

fn items(n: usize, item: impl Fn(usize) -> String) -> String {
    (0..n).map(item).collect()
}

fn members(n: usize, separator: &str) -> String {
    items(n, |i| format!("key{i:07} = 1{separator}"))
}

fn parse(parser: &Parser, text: &str) -> Document {
    parser.parse(text).expect("a good document")
}

fn parsing(text: String) -> Job {
    Box::new(move || drop(parse(&Parser::new(), &text)))
}

fn with_origins(n: usize) -> Job {
    let (parser, text) = (Parser::new().record_origins(true), members(n, "; "));
    Box::new(move || drop(parse(&parser, &text)))
}

/// No keys can be chosen to collide under a random seed. These collide under what needs none:
/// the tags of small objects (length, and first, middle and last byte), and `hash * 33 + byte`.
fn colliding_key(number: usize) -> String {
    let half = |bits: usize| items(10, |bit| ["Ez", "FY"][bits >> bit & 1].into());
    format!("k{}m{}z", half(number >> 10), half(number))
}

fn many_variables(n: usize) -> Job {
    let parser = (0..n).fold(Parser::new(), |parser, i| parser.variable(format!("V{i:07}"), "x"));
    let text = items(n, |i| format!("key{i:07} = \"$V{i:07} ${{V{i:07}}} $UNDEFINED\"\n"));
    Box::new(move || drop(parse(&parser, &text)))
}

fn unique_items(n: usize) -> Job {
    let schema = Schema::new(parse(&Parser::new(), "uniqueItems = true"));
    let text = format!("[{}]", items(n, |i| format!("{{id = {i}}},")));
    Box::new(move || schema.validate(parse(&Parser::new(), &text).root()).expect("unique items"))
}

fn emptying_from_the_front(n: usize) -> Job {
    Box::new(move || {
        let mut array: Value = (0..n as i64).collect();
        (0..n).for_each(|_| drop(array.edit().remove_element(0).expect("an element")));
    })
}

fn deleting_every_key(n: usize) -> Job {
    let text = members(n, "\n");
    Box::new(move || {
        let mut object = parse(&Parser::new(), &text).into_value();
        for _ in 0..n {
            let key = object.view().members().next().expect("a member").0.to_vec();
            object.edit().remove(key);
        }
    })
}

fn main() {
    if let [_, flag, shape, n] = &env::args().collect::<Vec<_>>()[..]
        && flag == "--weigh"
    {
        return weigh_here(shape, n.parse().expect("a size"));
    }
    let mut criterion = Criterion::default()
        .warm_up_time(Duration::from_millis(100))
        .measurement_time(Duration::from_millis(1500))
        .sample_size(10)
        .nresamples(10_000)
        .configure_from_args();
    let sizes = if is_quick() { [1_000, 10_000] } else { [20_000, 200_000] };
    let headings =
        [&format!("ms for {}", sizes[1]), "time ratio", "MiB", "memory ratio", "instruction ratio"];
    let mut table = Table::new("shape", headings);
    for &(name, shape) in SHAPES {
        let times = sizes.map(|n| best_time(&mut criterion, name, n, &shape(n)));
        let [Some(short), Some(long)] = times else { continue };
        let [light, heavy] = sizes.map(|n| weigh(name, n));
        let figures = [long * 1e3, long / short, heavy / 1024.0, heavy / light].map(figure);
        let work = match sizes.map(|n| instructions(name, n)) {
            [Some(few), Some(many)] => figure(many / few),
            _ => "needs valgrind".into(),
        };
        table.row(name, figures.into_iter().chain([work]));
    }
    criterion.final_summary();
    report::publish("scaling", &table.to_string());
}

/// The seconds of criterion's fastest run of `job`, unless its filter left that out.
fn best_time(criterion: &mut Criterion, name: &str, n: usize, job: &Job) -> Option<f64> {
    let mut times = Vec::new();
    let mut run = |_| {
        let start = cpu_time();
        job();
        let time = cpu_time() - start;
        times.push(time);
        time
    };
    let mut group = criterion.benchmark_group("scaling");
    group.sampling_mode(SamplingMode::Flat).throughput(Throughput::Elements(n as u64));
    group.bench_function(BenchmarkId::new(name, n), |bencher| {
        bencher.iter_custom(|runs| (0..runs).map(&mut run).sum());
    });
    times.iter().min().map(Duration::as_secs_f64)
}

/// On a busy machine a long run is interrupted and a short one is not, which a clock on the
/// wall would count against the long one.
fn cpu_time() -> Duration {
    clock_gettime(ClockId::ThreadCPUTime).try_into().expect("a time that is not negative")
}

/// The KiB that an input and its job take at their peak, in a process with a fresh heap.
fn weigh(name: &str, n: usize) -> f64 {
    let mut command = Command::new(env::current_exe().expect("our own path"));
    figure_from(command.args(["--weigh", name, &n.to_string()]))
}

/// The instructions that an input and its job take. Unlike time, they owe nothing to caches.
fn instructions(name: &str, n: usize) -> Option<f64> {
    let mut valgrind = Command::new("valgrind");
    valgrind.args(["--tool=cachegrind", "--cache-sim=no", "--cachegrind-out-file=/dev/null"]);
    valgrind.arg(env::current_exe().ok()?).args(["--weigh", name, &n.to_string()]);
    let output = valgrind.output().ok()?;
    let log = String::from_utf8_lossy(&output.stderr);
    assert!(output.status.success(), "{log}");
    log.split_once("refs:")?.1.lines().next()?.trim().replace(',', "").parse().ok()
}

fn weigh_here(name: &str, n: usize) {
    let (_, shape) = SHAPES.iter().find(|shape| shape.0 == name).expect("a shape");
    // The code is paged in first, so that it does not count.
    shape(100)();
    fs::write("/proc/self/clear_refs", "5").expect("resetting the peak");
    let before = memory_kib("VmRSS");
    let job = shape(n);
    job();
    println!("{}", memory_kib("VmHWM") - before);
}
