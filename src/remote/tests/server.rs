//! An HTTP server on loopback that lasts as long as the test program.

#![cfg_attr(not(feature = "url"), allow(dead_code))]

use std::io::{self, BufRead, BufReader, Write};
use std::net::{SocketAddr, TcpListener, TcpStream};
use std::sync::{Arc, Mutex};
use std::thread;

pub enum Reply {
    Status(u16, Vec<u8>),
    Redirect(String),
    /// Sends these bytes, and then nothing until the client hangs up.
    Stall(String),
    /// Sends these bytes and hangs up.
    Raw(String),
}

impl Reply {
    pub fn ok(body: impl Into<Vec<u8>>) -> Self {
        Self::Status(200, body.into())
    }
}

pub struct Server {
    address: SocketAddr,
    requests: Arc<Mutex<Vec<String>>>,
}

impl Server {
    /// Starts a server that asks `route` what to answer for each path.
    pub fn start(route: impl Fn(&str) -> Reply + Send + 'static) -> Self {
        let listener = TcpListener::bind("127.0.0.1:0").unwrap();
        let server = Self { address: listener.local_addr().unwrap(), requests: Arc::default() };
        let requests = Arc::clone(&server.requests);
        thread::spawn(move || {
            for stream in listener.incoming().flatten() {
                let head: Vec<_> = BufReader::new(&stream)
                    .lines()
                    .map_while(|line| line.ok().filter(|line| !line.is_empty()))
                    .collect();
                let path = head.first().and_then(|line| line.split(' ').nth(1)).unwrap_or_default();
                requests.lock().unwrap().push(path.to_owned());
                // A client that has reached a limit hangs up early.
                let _ = send(&stream, route(path));
            }
        });
        server
    }

    pub fn url(&self, path: &str) -> String {
        format!("http://{}{path}", self.address)
    }

    /// The paths asked for so far.
    pub fn requests(&self) -> Vec<String> {
        self.requests.lock().unwrap().clone()
    }
}

fn send(mut stream: &TcpStream, reply: Reply) -> io::Result<()> {
    match reply {
        Reply::Status(status, body) => {
            write!(stream, "HTTP/1.0 {status} Status\r\nContent-Length: {}\r\n\r\n", body.len())?;
            stream.write_all(&body)
        }
        Reply::Redirect(target) => {
            write!(stream, "HTTP/1.0 302 Found\r\nLocation: {target}\r\n\r\n")
        }
        Reply::Stall(start) => {
            stream.write_all(start.as_bytes())?;
            io::copy(&mut stream, &mut io::sink()).map(drop)
        }
        Reply::Raw(bytes) => stream.write_all(bytes.as_bytes()),
    }
}
