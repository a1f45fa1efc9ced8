use super::{Folder, SETTING, assert_refused, include, parser};
use crate::parse::Parser;

/// A folder with the private keys `ours` and `theirs`, and `a.conf` signed with the first.
struct Signed {
    folder: Folder,
    path: String,
}

impl Signed {
    fn new(test: &str) -> Self {
        let folder = Folder::new(test);
        let path = folder.write("a.conf", SETTING);
        folder.run_openssl("genrsa -out ours 2048");
        folder.run_openssl("genrsa -out theirs 1024");
        folder.run_openssl("dgst -sha256 -sign ours -out a.conf.sig a.conf");
        Self { folder, path }
    }

    fn trusting(&self, keys: &[&str]) -> Parser {
        let mut parser = parser();
        for key in keys {
            parser.trust_key(&self.folder.run_openssl(&format!("pkey -pubout -in {key}"))).unwrap();
        }
        parser
    }

    /// Includes the file in both ways that ask for a signature, which must agree.
    fn include(&self, keys: &[&str]) -> Result<bool, String> {
        let [by_option, by_name] = [".include(sign=true)", ".includes"]
            .map(|name| include(self.trusting(keys), &format!("{name} \"{}\"\n", self.path)));
        assert_eq!(by_option, by_name);
        by_option
    }
}

#[test]
fn any_trusted_key_may_vouch_and_no_other() {
    let signed = Signed::new("keys");
    assert_eq!(signed.include(&["ours"]), Ok(true));
    assert_eq!(signed.include(&["theirs", "ours"]), Ok(true));
    assert_refused(signed.include(&["theirs"]), "matches no trusted key");
    assert_refused(signed.include(&[]), "no public key");
}

#[test]
fn a_tampered_file_is_refused_even_if_optional() {
    let signed = Signed::new("tampered");
    signed.folder.write("a.conf", &format!("{SETTING}more = 1\n"));
    assert_refused(signed.include(&["ours"]), "matches no trusted key");
    let optional = format!(".include(sign=true, try=true) \"{}\"\n", signed.path);
    assert_refused(include(signed.trusting(&["ours"]), &optional), "matches no trusted key");
}

#[test]
fn a_missing_or_empty_signature_is_refused() {
    let signed = Signed::new("missing");
    let signature = signed.folder.write("a.conf.sig", "");
    assert_refused(signed.include(&["ours"]), "matches no trusted key");
    std::fs::remove_file(signature).unwrap();
    assert_refused(signed.include(&["ours"]), "a.conf.sig");
}

#[test]
fn only_rsa_with_pkcs1_and_sha256_counts() {
    let signed = Signed::new("schemes");
    signed.folder.run_openssl("genpkey -algorithm EC -pkeyopt ec_paramgen_curve:P-256 -out curve");
    for how in [
        "-sha512 -sign ours",
        "-sha256 -sign ours -sigopt rsa_padding_mode:pss",
        "-sha256 -sign curve",
    ] {
        signed.folder.run_openssl(&format!("dgst {how} -out a.conf.sig a.conf"));
        assert_refused(signed.include(&["ours", "curve"]), "matches no trusted key");
    }
}

#[test]
fn text_that_is_no_public_key_is_refused() {
    for text in ["", "key", "-----BEGIN PUBLIC KEY-----\nAAAA\n-----END PUBLIC KEY-----\n"] {
        assert_refused(parser().trust_key(text.as_bytes()).map_err(|it| it.to_string()), "PEM");
    }
}

#[cfg(feature = "url")]
#[test]
fn a_signed_url_is_fetched_once_and_checked() {
    use super::server::{Reply, Server};

    let signed = Signed::new("url");
    let signature = std::fs::read(format!("{}.sig", signed.path)).unwrap();
    let server = Server::start(move |path| match path {
        "/good" | "/unsigned" => Reply::ok(SETTING),
        "/tampered" => Reply::ok(format!("{SETTING}\n")),
        "/good.sig" | "/tampered.sig" => Reply::ok(signature.clone()),
        _ => Reply::Status(404, Vec::new()),
    });
    let fetch = |path| {
        let text = format!(".include(url=true, sign=true) \"{}\"\n", server.url(path));
        include(signed.trusting(&["ours"]), &text)
    };
    assert_eq!(fetch("/good"), Ok(true));
    assert_eq!(server.requests(), ["/good", "/good.sig"]);
    assert_refused(fetch("/tampered"), "matches no trusted key");
    assert_refused(fetch("/unsigned"), "404");
}
