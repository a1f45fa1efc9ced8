//! libucl, in a process of its own, since some input crashes it or makes it hang.

use std::ffi::CString;
use std::io::{self, Read, Write};
use std::os::unix::ffi::OsStringExt;
use std::os::unix::net::UnixStream;
use std::sync::OnceLock;
use std::time::Duration;

use ucl_fuzz::harness::ffi::Library;

const PATIENCE: Duration = Duration::from_secs(5);

/// What is to be done with a library and an input.
pub type Job = fn(&'static Library, &[u8]) -> String;

pub struct Reference {
    process: libc::pid_t,
    socket: UnixStream,
}

impl Reference {
    pub fn start(job: Job) -> Self {
        let library = library();
        let (socket, theirs) = UnixStream::pair().unwrap();
        socket.set_read_timeout(Some(PATIENCE)).unwrap();
        // SAFETY: the fuzzer's other thread only sleeps and watches the memory in use.
        let process = unsafe { libc::fork() };
        assert!(process >= 0, "cannot fork: {}", io::Error::last_os_error());
        if process == 0 {
            drop(socket);
            serve(theirs, library, job);
        }
        Self { process, socket }
    }

    /// The result of the job, unless libucl crashed or hung. Then this is of no more use.
    pub fn ask(&mut self, input: &[u8]) -> Option<String> {
        let answer = send(&mut self.socket, input).and_then(|()| receive(&mut self.socket));
        String::from_utf8(answer.ok()?).ok()
    }
}

impl Drop for Reference {
    fn drop(&mut self) {
        // SAFETY: the process is our child, and has not been waited for.
        unsafe {
            libc::kill(self.process, libc::SIGKILL);
            libc::waitpid(self.process, std::ptr::null_mut(), 0);
        }
    }
}

fn library() -> &'static Library {
    static LIBRARY: OnceLock<Library> = OnceLock::new();
    LIBRARY.get_or_init(|| {
        let path = std::env::var_os("LIBUCL").expect("LIBUCL must name a built libucl.so");
        let path = CString::new(path.into_vec()).unwrap();
        // SAFETY: the file is libucl. Deep binding keeps its calls to itself away from ours.
        unsafe {
            let handle = libc::dlopen(path.as_ptr(), libc::RTLD_NOW | libc::RTLD_DEEPBIND);
            assert!(!handle.is_null(), "cannot load {path:?}");
            Library::resolve(|name| {
                let address = libc::dlsym(handle, name.as_ptr());
                assert!(!address.is_null(), "{path:?} lacks {name:?}");
                address
            })
        }
    })
}

fn serve(mut socket: UnixStream, library: &'static Library, job: Job) -> ! {
    // SAFETY: these change only this process, whose death must not pass for a finding.
    unsafe {
        for signal in [libc::SIGSEGV, libc::SIGBUS, libc::SIGABRT, libc::SIGFPE, libc::SIGALRM] {
            libc::signal(signal, libc::SIG_DFL);
        }
        libc::setrlimit(libc::RLIMIT_CORE, &libc::rlimit { rlim_cur: 0, rlim_max: 0 });
        libc::setrlimit(libc::RLIMIT_DATA, &libc::rlimit { rlim_cur: 1 << 30, rlim_max: 1 << 30 });
        libc::close(libc::STDERR_FILENO);
    }
    while let Ok(input) = receive(&mut socket)
        && send(&mut socket, job(library, &input).as_bytes()).is_ok()
    {}
    // SAFETY: ends the process without the fuzzer's exit handlers.
    unsafe { libc::_exit(0) }
}

fn send(socket: &mut UnixStream, message: &[u8]) -> io::Result<()> {
    socket.write_all(&[&message.len().to_ne_bytes(), message].concat())
}

fn receive(socket: &mut UnixStream) -> io::Result<Vec<u8>> {
    let mut len = [0; size_of::<usize>()];
    socket.read_exact(&mut len)?;
    let mut message = vec![0; usize::from_ne_bytes(len)];
    socket.read_exact(&mut message).map(|()| message)
}
