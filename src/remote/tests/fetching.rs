use std::io::{BufRead, BufReader};
use std::process::Stdio;

use super::server::{Reply, Server};
use super::{Folder, SETTING, assert_refused, include, parser, validate};
use crate::parse::Limit;
use crate::schema::Options;

fn directive(url: &str) -> String {
    format!(".include(url=true) \"{url}\"\n")
}

fn fetch(url: &str) -> Result<bool, String> {
    include(parser(), &directive(url))
}

#[test]
fn a_url_is_fetched_only_when_the_include_says_so() {
    let server = Server::start(|_| Reply::ok(SETTING));
    let url = server.url("/a.conf");
    assert!(include(parser(), &format!(".include \"{url}\"\n")).is_err());
    let mut untrusting = parser();
    untrusting.distrust();
    assert!(include(untrusting, &directive(&url)).is_err());
    assert!(server.requests().is_empty());
    assert_eq!(fetch(&url), Ok(true));
    assert_eq!(server.requests(), ["/a.conf"]);
}

#[test]
fn only_a_2xx_body_is_parsed() {
    let server = Server::start(|path| Reply::Status(path[1..].parse().unwrap(), SETTING.into()));
    assert_eq!(fetch(&server.url("/203")), Ok(true));
    for status in ["300", "404", "500"] {
        assert_refused(fetch(&server.url(&format!("/{status}"))), &format!("HTTP status {status}"));
    }
    let optional = format!(".include(url=true, try=true) \"{}\"\n", server.url("/404"));
    assert_eq!(include(parser(), &optional), Ok(false));
}

#[test]
fn a_body_that_is_cut_short_is_not_parsed() {
    let server = Server::start(|_| {
        Reply::Raw(format!("HTTP/1.0 200 OK\r\nContent-Length: 1000\r\n\r\n{SETTING}"))
    });
    assert!(fetch(&server.url("/")).is_err());
}

#[test]
fn a_stalled_server_ends_at_the_time_limit() {
    for start in [String::new(), format!("HTTP/1.0 200 OK\r\n\r\n{SETTING}")] {
        let server = Server::start(move |_| Reply::Stall(start.clone()));
        let mut parser = parser();
        parser.set_limit(Limit::FetchMillis, 200);
        assert_refused(include(parser, &directive(&server.url("/"))), "time limit");
    }
}

#[test]
fn a_large_body_ends_at_the_size_limit() {
    let server = Server::start(|_| Reply::ok(SETTING));
    let optional = format!(".include(url=true, try=true) \"{}\"\n", server.url("/"));
    for text in [directive(&server.url("/")), optional] {
        let within = |bytes| {
            let mut parser = parser();
            parser.set_limit(Limit::IncludedBytes, bytes);
            include(parser, &text)
        };
        assert_eq!(within(SETTING.len()), Ok(true));
        assert_refused(within(SETTING.len() - 1), "included bytes limit");
    }
}

#[test]
fn five_redirects_are_followed_and_no_more() {
    let server = Server::start(|path| match path[1..].parse::<u32>().unwrap() {
        0 => Reply::ok(SETTING),
        left => Reply::Redirect(format!("/{}", left - 1)),
    });
    assert_eq!(fetch(&server.url("/5")), Ok(true));
    assert_refused(fetch(&server.url("/6")), "limit of 5 redirects");
}

#[test]
fn other_schemes_are_refused_even_after_a_redirect() {
    let folder = Folder::new("schemes");
    let bystander = Server::start(|_| Reply::ok(SETTING));
    let file = format!("file://{}", folder.write("a.conf", SETTING));
    let ftp = bystander.url("/").replace("http", "ftp");
    assert_refused(fetch(&ftp), "only http and https");
    for url in [file, ftp] {
        let server = Server::start(move |_| Reply::Redirect(url.clone()));
        assert_refused(fetch(&server.url("/")), "only http and https");
        assert_refused(validate(&server.url("/"), Options::default()), "only http and https");
    }
    assert!(bystander.requests().is_empty());
}

#[test]
fn an_unknown_certificate_is_refused() {
    let folder = Folder::new("certificate");
    folder.write("a.conf", SETTING);
    folder
        .run_openssl("req -x509 -newkey rsa:2048 -nodes -subj /CN=127.0.0.1 -keyout key -out cert");
    let mut command = folder.openssl("s_server -accept 127.0.0.1:0 -WWW -key key -cert cert");
    let mut server = command.stdout(Stdio::piped()).stderr(Stdio::null()).spawn().unwrap();
    let mut lines = BufReader::new(server.stdout.take().unwrap()).lines().map_while(Result::ok);
    let address = lines.find_map(|line| line.strip_prefix("ACCEPT ").map(str::to_owned));
    let outcome = address.map(|address| fetch(&format!("https://{address}/a.conf")));
    server.kill().unwrap();
    server.wait().unwrap();
    assert_refused(outcome.unwrap(), "certificate");
}

#[test]
fn a_reference_is_fetched_once_and_only_if_trusted() {
    let server = Server::start(|path| match path {
        "/s/top" => Reply::ok(r#"allOf = [{ "$ref" = "limits#/loose" }, { "$ref" = "limits" }]"#),
        _ => Reply::ok("loose {}; properties { answer { maximum = 9 } }"),
    });
    let untrusted = Options { untrusted: true, ..Options::default() };
    assert_refused(validate(&server.url("/s/top"), untrusted), "untrusted");
    assert!(server.requests().is_empty());
    assert_refused(validate(&server.url("/s/top"), Options::default()), "too big");
    assert_eq!(server.requests(), ["/s/top", "/s/limits"]);
}

#[test]
fn a_fetched_schema_reads_no_local_file() {
    let folder = Folder::new("local");
    let path = folder.write("any.ucl", "title = any\n");
    assert_eq!(validate(&path, Options::default()), Ok(()));
    for schema in [
        format!(".include \"{path}\"\n"),
        format!(r#""$ref" = "{path}""#),
        format!(r#""$ref" = "file://{path}""#),
        format!(r#"id = "file://{path}"; allOf = [{{ "$ref" = "any.ucl?again" }}]"#),
    ] {
        let server = Server::start(move |path| match path {
            "/top" => Reply::ok(schema.clone()),
            _ => Reply::Status(404, Vec::new()),
        });
        assert_refused(validate(&server.url("/top"), Options::default()), "cannot fetch reference");
    }
}

#[test]
fn no_message_about_a_reference_shows_its_password() {
    let server = Server::start(|path| match path {
        "/good" => Reply::ok("a {}"),
        "/bad" => Reply::ok("a {"),
        _ => Reply::Status(401, Vec::new()),
    });
    let untrusted = Options { untrusted: true, ..Options::default() };
    for (path, options) in [
        ("/good", untrusted),
        ("/good#/b", Options::default()),
        ("/bad", Options::default()),
        ("/other", Options::default()),
    ] {
        let url = server.url(path).replace("//", "//me:secret@");
        let message = validate(&url, options).unwrap_err();
        assert!(message.contains("//me:***@127") && !message.contains("secret"), "{message}");
    }
}
