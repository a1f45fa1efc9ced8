//! The driver of serde_json, which measures as benches/drivers/measure.c does.

use std::hint::black_box;
use std::time::Instant;
use std::{env, fs};

use serde_json::Value;
use ucl_benches::memory_kib;

/// Makes this program act as the driver, when a job and a file follow.
pub const FLAG: &str = "--serde-json";

pub fn run(job: &str, file: &str) -> f64 {
    let text = fs::read(file).expect("an input");
    let parse = || serde_json::from_slice::<Value>(&text).expect("good JSON");
    match job {
        "parse+free" => best_time(parse),
        "emit-compact" => {
            let tree = parse();
            best_time(|| serde_json::to_vec(&tree).expect("room for the output"))
        }
        "memory-KiB" => {
            let before = memory_kib("RssAnon");
            let _tree = black_box(parse());
            memory_kib("RssAnon") - before
        }
        _ => panic!("no job is called {job}"),
    }
}

/// In microseconds, with the time to drop the result.
fn best_time<T>(work: impl Fn() -> T) -> f64 {
    let seconds = env::var("BENCH_SECONDS").map_or(0.1, |text| text.parse().expect("seconds"));
    let (began, mut times) = (Instant::now(), Vec::new());
    while times.len() < 3 || began.elapsed().as_secs_f64() < seconds {
        let start = Instant::now();
        drop(black_box(work()));
        times.push(start.elapsed().as_secs_f64() * 1e6);
    }
    times.into_iter().fold(f64::INFINITY, f64::min)
}
