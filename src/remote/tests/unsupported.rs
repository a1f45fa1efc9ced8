//! Without a feature, what needs it is refused by name.

use super::{SETTING, assert_refused, include, parser};

#[cfg(not(feature = "url"))]
#[test]
fn a_url_is_refused_and_the_feature_named() {
    use super::server::{Reply, Server};

    let server = Server::start(|_| Reply::ok(SETTING));
    let url = server.url("/a.conf");
    assert_refused(include(parser(), &format!(".include(url=true) \"{url}\"\n")), "feature `url`");
    assert_refused(super::validate(&url, Default::default()), "feature `url`");
    assert!(server.requests().is_empty());
}

#[cfg(not(feature = "sign"))]
#[test]
fn a_signed_include_is_refused_and_the_feature_named() {
    let folder = super::Folder::new("unsupported");
    let path = folder.write("a.conf", SETTING);
    folder.write("a.conf.sig", "signature");
    assert_eq!(include(parser(), &format!(".include \"{path}\"\n")), Ok(true));
    for name in [".include(sign=true)", ".include(sign=true, try=true)", ".includes"] {
        assert_refused(include(parser(), &format!("{name} \"{path}\"\n")), "feature `sign`");
    }
    assert_refused(parser().trust_key(b"key").map_err(|it| it.to_string()), "feature `sign`");
}
