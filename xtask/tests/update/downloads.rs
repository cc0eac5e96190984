use std::{fs, sync::mpsc};

use crate::support::{self, CORE_PARAMETERS, LINK_RELATIONS, core_parameters, ok};
use crate::{Scratch, with_file};

const PUBLISHED: &str = "<registry id='short-paths'><title>Uri-Path-Abbrev</title></registry>";
const ABBREVS: &str = "Option value,Expanded path,Reference\r\n2,/c,[RFC1]\r\n3,/d,[RFC2]\r\n";
const RELATIONS: &str = "Relation Name,Description,Reference\r\nnext,x,[RFC1]\r\nup,y,[RFC2]\r\n";

fn serve(registries: &str, relations_response: String) -> String {
    support::serve(responses(registries, relations_response))
}

fn responses(registries: &str, relations_response: String) -> [(&'static str, String); 3] {
    [
        (CORE_PARAMETERS, ok(&core_parameters("Unassigned", registries))),
        ("/core-parameters/short-paths.csv", ok(ABBREVS)),
        (LINK_RELATIONS, relations_response),
    ]
}

fn coded(version: &str, coding: &str, body: &str) -> String {
    format!(
        "HTTP/{version} 200 OK\r\nConnection: close\r\nTransfer-Encoding: {coding}\r\n\r\n{body}"
    )
}

fn chunk(text: &str) -> String {
    format!("{:x}\r\n{text}\r\n", text.len())
}

#[test]
fn an_unpublished_registry_is_a_normal_outcome() {
    let scratch = Scratch::new();
    let (code, report) = scratch.update(&["--base-url", &serve("", ok(RELATIONS))]);
    assert!(code == 0 && report.contains("not published yet"), "{report}");
    assert_eq!(scratch.read("uri-path-abbrev.csv"), crate::ABBREVS);
    assert_eq!(
        scratch.read("link-relations.csv"),
        "Relation Name,Reference,Status\nhas-proxy,[draft],provisional\nnext,[RFC1],registered\n\
         old,[RFC1],deprecated\nup,[RFC2],registered\n"
    );
}

#[test]
fn a_published_registry_is_found_by_its_title_or_its_rows() {
    let renamed = "<registry id='short-paths'><title>Compact Targets</title>\
        <record><value>2</value><path>/c</path></record></registry>";
    for registry in [PUBLISHED, renamed] {
        let scratch = Scratch::new();
        assert_eq!(scratch.update(&["--base-url", &serve(registry, ok(RELATIONS))]).0, 0);
        assert!(scratch.read("uri-path-abbrev.csv").ends_with("3,/d,[RFC2],registered\n"));
        assert!(scratch.read("sources.csv").contains("/core-parameters/short-paths.csv"));
    }
}

#[test]
fn a_chunked_download_is_whole_with_its_last_chunk() {
    let response = coded("1.1", "Chunked", &(chunk(RELATIONS) + &chunk("")));
    let scratch = Scratch::new();
    assert_eq!(scratch.update(&["--base-url", &serve("", response)]).0, 0);
    assert!(scratch.read("link-relations.csv").ends_with("up,[RFC2],registered\n"));
}

#[test]
fn each_download_asks_not_to_be_compressed() {
    let (sender, received) = mpsc::channel();
    let url = support::serve_watching(responses(PUBLISHED, ok(RELATIONS)), move |request| {
        let lines = request.iter().map(|line| line.to_lowercase());
        lines
            .filter(|it| it.starts_with("accept-encoding"))
            .for_each(|it| sender.send(it).unwrap());
    });
    assert_eq!(Scratch::new().update(&["--base-url", &url]).0, 0);
    assert_eq!(Vec::from_iter(received.try_iter()), ["accept-encoding: identity"; 3]);
}

#[test]
fn a_failed_last_download_leaves_every_file_as_it_was() {
    for (response, cause) in [
        (String::new(), "timeout"),
        ("HTTP/1.1 503 Busy\r\nContent-Length: 0\r\n\r\n".to_owned(), "503"),
        (ok("<!DOCTYPE html>\n<p>Moved</p>\n"), "HTML page"),
        (ok(RELATIONS).replace("up,y,[RFC2]\r\n", ""), "cannot download"),
        (ok(RELATIONS.trim_end_matches("2]\r\n")), "cut off"),
        (format!("HTTP/1.1 200 OK\r\nConnection: close\r\n\r\n{RELATIONS}"), "no length"),
        (coded("1.1", "identity", RELATIONS), "no length"),
        (coded("1.1", "not-chunked", RELATIONS), "no length"),
        (coded("1.0", "chunked", RELATIONS), "no length"),
        (coded("1.1", "chunked", &chunk(RELATIONS)), "cannot download"),
        (coded("1.1", "chunked", &format!("fff\r\n{RELATIONS}")), "cannot download"),
        (ok(ABBREVS), "not this registry"),
    ] {
        let (scratch, url) = (Scratch::new(), serve(PUBLISHED, response));
        let (code, report) = scratch.update(&["--base-url", &url, "--timeout", "2"]);
        assert!(code == 2 && report.contains(cause), "{report}");
        scratch.assert_untouched();
    }
}

#[test]
fn a_second_run_finishes_an_update_that_ended_between_two_renames() {
    for (name, old) in [("sources.csv", crate::SOURCES), ("uri-path-abbrev.csv", crate::ABBREVS)] {
        // The file has been read by the last download. A folder in its place then fails its rename.
        let scratch = Scratch::new();
        let file = scratch.0.path().join(name);
        let url = support::serve_watching(responses(PUBLISHED, ok(RELATIONS)), move |request| {
            if request[0].contains(LINK_RELATIONS) {
                fs::remove_file(&file).and_then(|()| fs::create_dir(&file)).unwrap();
            }
        });
        let (code, report) = scratch.update(&["--base-url", &url]);
        assert!(code == 2 && report.contains("cannot replace"), "{report}");
        fs::remove_dir(scratch.0.path().join(name)).unwrap();
        scratch.write(name, old);

        let url = serve(PUBLISHED, ok(RELATIONS));
        assert_eq!(scratch.update(&["--base-url", &url]).0, 0);
        assert!(scratch.read("uri-path-abbrev.csv").ends_with("3,/d,[RFC2],registered\n"));
        assert!(scratch.read("link-relations.csv").ends_with("up,[RFC2],registered\n"));
        assert_eq!(scratch.read("sources.csv").matches(&url).count(), 2, "{name}");
    }
}

#[test]
fn an_empty_status_means_registered_in_a_download_and_provisional_in_our_files() {
    let relations = "Relation Name,Status,Reference\r\n\
        next,,[RFC1]\r\nold,DEPRECATED,[RFC1]\r\nup (TEMPORARY),,[RFC2]\r\n";
    let stored = "Relation Name,Reference,Status\nhas-proxy,[draft],provisional\n\
        next,[RFC1],registered\nold,[RFC1],deprecated\nup,[RFC2],provisional\n";
    let update = |flag, source: &str| {
        let scratch = Scratch::new();
        scratch.write("link-relations.csv", &crate::RELATIONS.replace("provisional", ""));
        assert_eq!(scratch.update(&[flag, source]).0, 0);
        assert_eq!(scratch.read("link-relations.csv"), stored);
    };
    update("--base-url", &serve("", ok(relations)));
    with_file(relations, |file| update("--from", file));

    let (_, rows) = with_file(relations, |file| support::xtask(&["check", file]));
    assert!(rows.contains("next,[RFC1],provisional"), "{rows}");
}
