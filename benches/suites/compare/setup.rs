//! The libraries and the inputs of a comparison.

use std::path::{Path, PathBuf};
use std::process::Command;
use std::{env, fs};

use ucl::{Format, Parser};
use ucl_benches::{inputs, is_quick, output_of};

use crate::driver::Driver;

pub struct Setup {
    /// Where the drivers are, and where the inputs and results go.
    pub folder: PathBuf,
    /// `../shared`, if it is there and this is not a quick run.
    pub shared: Option<PathBuf>,
    /// Our library, then libucl.
    pub libraries: [PathBuf; 2],
    pub documents: Vec<PathBuf>,
}

impl Setup {
    pub fn from_env() -> Self {
        let path = |name| PathBuf::from(env::var_os(name).expect("needs to be run by benches/run"));
        let shared = Path::new(env!("CARGO_MANIFEST_DIR")).join("../../shared");
        let mut setup = Self {
            folder: path("BENCH_DIR"),
            shared: (shared.is_dir() && !is_quick()).then_some(shared),
            libraries: [path("BENCH_LIBRARY"), path("LIBUCL")],
            documents: Vec::new(),
        };
        let chosen = env::var("BENCH_FILES").unwrap_or_default();
        setup.documents = match &setup.shared {
            _ if !chosen.is_empty() => chosen.lines().map(PathBuf::from).collect(),
            Some(shared) => setup.real_documents(&shared.join("corpus")),
            None => setup.generated_documents(),
        };
        setup
    }

    /// The drivers of [`Self::libraries`].
    pub fn drivers(&self) -> [Driver; 2] {
        self.libraries.clone().map(|library| Driver::new(self.folder.join("ucl")).with(library))
    }

    /// Builds one of the measuring tools in `shared`.
    pub fn shared_tool(&self, shared: &Path, name: &str) -> Command {
        let (source, program) = (shared.join(format!("tools/{name}.c")), self.folder.join(name));
        let mut compiler = Command::new(env::var_os("CC").unwrap_or("cc".into()));
        output_of(compiler.arg(source).args(["-O2", "-ldl", "-o"]).arg(&program));
        Command::new(program)
    }

    /// Writes an input, and gives its path.
    pub fn input(&self, name: &str, text: impl AsRef<[u8]>) -> PathBuf {
        let folder = self.folder.join("inputs");
        let path = folder.join(name);
        fs::create_dir_all(folder).and_then(|()| fs::write(&path, text)).expect("writing an input");
        path
    }

    fn real_documents(&self, corpus: &Path) -> Vec<PathBuf> {
        let [rcl, citm, canada] =
            ["rcl_test.json", "citm_catalog.json", "canada.json"].map(|name| {
                let packed = corpus.join(format!("bench/{name}.xz"));
                self.input(name, output_of(Command::new("xz").arg("-dc").arg(packed)))
            });
        let config = Parser::new().parse_file(&rcl).and_then(|tree| tree.root().emit(Format::Ucl));
        let config = self.input("rcl_test.conf", config.expect("a good document"));
        vec![rcl, config, citm, canada]
    }

    fn generated_documents(&self) -> Vec<PathBuf> {
        let documents = inputs::documents(if is_quick() { 200 } else { 4000 });
        documents.iter().map(|(name, text)| self.input(name, text)).collect()
    }
}

pub fn name_of(document: &Path) -> String {
    document.file_name().unwrap_or_default().display().to_string()
}
