//! Generates the C++ side of the bridge. With the feature `cpp` it also compiles that and the classes.

fn main() -> std::io::Result<()> {
    println!("cargo::rerun-if-changed=build.rs");
    #[cfg(feature = "cpp-bridge")]
    {
        use std::{env, fs, path::Path};
        let bridges = ["src/ffi/bridge/mod.rs", "src/ffi/bridge/variant/mod.rs"];
        bridges.iter().for_each(|path| println!("cargo::rerun-if-changed={path}"));
        // This also leaves the generated files in target/cxxbridge, where CMake finds them.
        let mut build = cxx_build::bridges(bridges);
        if cfg!(feature = "cpp") {
            let mut sources = Vec::new();
            for entry in fs::read_dir("src/ffi/cpp")? {
                sources.push(entry?.path());
            }
            sources.retain(|path| path.extension().is_some_and(|extension| extension == "cpp"));
            sources.sort();
            // Most of a file's time goes to the headers, so all share one unit.
            let unit = Path::new(&env::var_os("OUT_DIR").unwrap_or_default()).join("classes.cpp");
            let names = sources.iter().filter_map(|path| path.file_name()?.to_str());
            fs::write(
                &unit,
                String::from_iter(names.map(|name| format!("#include \"{name}\"\n"))),
            )?;
            let folders = ["include", "src/ffi/cpp"];
            folders.iter().for_each(|path| println!("cargo::rerun-if-changed={path}"));
            // Without /EHsc, an exception would run no destructor.
            let is_msvc = build.get_compiler().is_like_msvc();
            build
                .file(unit)
                .includes(folders)
                .define("DIOID_INSIDE_LIBRARY", None)
                .std("c++14")
                .flag_if_supported(if is_msvc { "/EHsc" } else { "-fno-semantic-interposition" })
                .compile("dioid_cpp");
        }
    }
    Ok(())
}
