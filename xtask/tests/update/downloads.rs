use std::io::{BufRead, BufReader, Write};
use std::{net::TcpListener, thread};

use crate::{Scratch, core_parameters};

const PUBLISHED: &str = "<registry id='short-paths'><title>Uri-Path-Abbrev</title></registry>";
const ABBREVS: &str = "Option value,Expanded path,Reference\r\n2,/c,[RFC1]\r\n3,/d,[RFC2]\r\n";
const RELATIONS: &str = "Relation Name,Description,Reference\r\nnext,x,[RFC1]\r\nup,y,[RFC2]\r\n";

fn ok(body: &str) -> String {
    format!("HTTP/1.1 200 OK\r\nConnection: close\r\nContent-Length: {}\r\n\r\n{body}", body.len())
}

/// Plays IANA on loopback and returns its base URL. An empty response keeps the client waiting.
fn serve(registries: &str, relations_response: String) -> String {
    let xml = core_parameters("Unassigned", registries);
    let listener = TcpListener::bind("127.0.0.1:0").unwrap();
    let url = format!("http://{}", listener.local_addr().unwrap());
    thread::spawn(move || {
        let mut waiting = Vec::new();
        for mut stream in listener.incoming().flatten() {
            let lines = BufReader::new(&stream).lines().map_while(Result::ok);
            let request: Vec<String> = lines.take_while(|line| !line.is_empty()).collect();
            let response = match request[0].split(' ').nth(1).unwrap() {
                "/core-parameters/core-parameters.xml" => ok(&xml),
                "/core-parameters/short-paths.csv" => ok(ABBREVS),
                "/link-relations/link-relations-1.csv" => relations_response.clone(),
                path => panic!("unexpected request for {path}"),
            };
            stream.write_all(response.as_bytes()).unwrap();
            if response.is_empty() {
                waiting.push(stream);
            }
        }
    });
    url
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
fn a_published_registry_is_found_by_its_id() {
    let scratch = Scratch::new();
    assert_eq!(scratch.update(&["--base-url", &serve(PUBLISHED, ok(RELATIONS))]).0, 0);
    assert!(scratch.read("uri-path-abbrev.csv").ends_with("3,/d,[RFC2],registered\n"));
    assert!(scratch.read("sources.csv").contains("/core-parameters/short-paths.csv"));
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
        (ok(ABBREVS), "not this registry"),
    ] {
        let (scratch, url) = (Scratch::new(), serve(PUBLISHED, response));
        let (code, report) = scratch.update(&["--base-url", &url, "--timeout", "2"]);
        assert!(code == 2 && report.contains(cause), "{report}");
        scratch.assert_untouched();
    }
}
