//! Builds the npm package and the page, and serves the page.

use std::collections::HashMap;
use std::fs;
use std::io::Write;
use std::net::Ipv4Addr;
use std::path::{Path, PathBuf};

use tiny_http::Server;

use crate::toolchain::Toolchain;
use crate::{Result, files, notices, run};

pub const WASM: &str = "wasm32-unknown-unknown";
pub const PAGE: &str = "target/dist/web";
const PACKAGE: &str = "bindings/js";

/// Builds the package where its source is, and returns the page's folder.
pub fn build(root: &Path, toolchain: &Toolchain) -> Result<PathBuf> {
    let tsc = root.join("node_modules/typescript/bin/tsc");
    if !tsc.exists() || !root.join("node_modules/esbuild").exists() {
        run(toolchain.command("npm", "").args(["ci", "--silent"]))?;
    }
    let package = root.join(PACKAGE);
    let module = toolchain.target().join(WASM).join("small/spid_attrs_wasm.wasm");
    let cargo = || toolchain.command("cargo", PACKAGE);
    let build = ["build", "--locked", "--profile=small", "-p", "spid-attrs-wasm", "--target", WASM];
    run(cargo().args(build))?;
    let core = files::fresh(package.join("core"))?;
    run(cargo().args(["run", "--locked", "-p", "spid-attrs-bindgen"]).arg(module).arg(core))?;

    files::fresh(package.join("dist"))?;
    let page = files::fresh(root.join(PAGE))?;
    run(toolchain.command("node", PACKAGE).arg(&tsc))?;
    run(toolchain.command("node", PACKAGE).arg("bundle.js"))?;
    run(toolchain.command("node", "web").arg(&tsc))?;
    files::copy(&root.join("web/static"), &[""], &page)?;
    notices::write(toolchain, &["bindings/js/wasm"], &package)?;
    files::copy(&package, &[notices::FILE], &page)?;
    files::copy(&package, &["dist", "core"], &page.join("js"))?;
    files::copy(root, &["samples"], &page)?;
    files::copy(root, &files::LICENCES, &page)?;
    for file in files::under(&page)? {
        if media_type(&file).is_none()
            || file.ends_with("node.js")
            || file.ends_with("package.json")
        {
            fs::remove_file(file)?;
        }
    }
    Ok(page)
}

/// The page has only files of these kinds.
fn media_type(file: &Path) -> Option<&'static str> {
    Some(match file.extension().unwrap_or_default().to_str()? {
        "html" => "text/html",
        "css" => "text/css",
        "js" => "text/javascript",
        "wasm" => "application/wasm",
        "xml" | "json" | "" => "text/plain",
        _ => return None,
    })
}

/// Serves the files that the folder has now, until the process is stopped.
pub fn serve(page: &Path, port: u16) -> Result<()> {
    let mut site = HashMap::from([("/".to_owned(), page.join("index.html"))]);
    for file in files::under(page)? {
        site.insert(format!("/{}", file.strip_prefix(page)?.display()).replace('\\', "/"), file);
    }
    let server = Server::http((Ipv4Addr::LOCALHOST, port))
        .map_err(|error| format!("port {port}: {error}; choose another with --port"))?;
    println!("The page is at http://{}/ until you press Ctrl-C.", server.server_addr());
    for request in server.incoming_requests() {
        let file = site.get(request.url().split('?').next().unwrap_or_default());
        let found = file.and_then(|file| Some(("200 OK", media_type(file)?, fs::read(file).ok()?)));
        let (status, kind, body) = found.unwrap_or(("404 Not Found", "text/plain", Vec::new()));
        // The server can leave a new connection waiting until an idle one ends. So each must close,
        // and its own responses cannot say that.
        let head = format!(
            "HTTP/1.1 {status}\r\nContent-Type: {kind}\r\nContent-Length: {}\r\nConnection: close\r\n\r\n",
            body.len()
        );
        let mut writer = request.into_writer();
        // A browser that hangs up is no reason to stop.
        _ = writer.write_all(&[head.as_bytes(), &body].concat()).and_then(|()| writer.flush());
    }
    Ok(())
}
