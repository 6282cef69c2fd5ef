use std::fs::{self, File, OpenOptions};
use std::io::{BufRead, BufReader, BufWriter, Read, Write};
use std::path::{Path, PathBuf};

fn main() -> std::io::Result<()> {
    for text in ["", "/", ".", "./a", "a/./b/", "//x//y.tar.gz", "a/..", ".hidden", "a/.", "/.", "dir/name."]
    {
        let path = Path::new(text);
        let forwards: Vec<_> = path.components().collect();
        assert!(path.components().rev().eq(forwards.iter().rev().copied()));
        println!("{path:?} {forwards:?} {:?} {:?} {:?}", path.parent(), path.file_stem(), path.extension());
        println!(
            "  {} {:?} {:?}",
            path.join("z").display(),
            path.with_extension("rs"),
            path.strip_prefix("a")
        );
    }
    let mut path: PathBuf = ["a", "/b", "c.txt"].iter().collect();
    path.set_file_name("d");
    println!("{:?} {}", path.ancestors().collect::<Vec<_>>(), path == Path::new("/b//d/"));

    let name = Path::new("files_and_paths.txt");
    fs::write(name, "one\n")?;
    let mut output = BufWriter::new(OpenOptions::new().append(true).open(name)?);
    writeln!(output, "{:>5}", "two")?;
    drop(output);
    for line in BufReader::new(File::open(name)?).lines() {
        println!("[{}]", line?);
    }
    println!("{} {} {} {:?}", name.is_file(), name.is_dir(), Path::new(".").is_dir(), fs::read(name)?);
    println!("{:?}", File::create_new(name).map(|_| ()));
    println!("{:?}", File::create(name)?.read(&mut [0]).map_err(|error| error.to_string()));
    println!("{:?}", OpenOptions::new().create(true).open(name).map(|_| ()));
    println!("{:?}", OpenOptions::new().open(name).map(|_| ()));
    println!("{:?}", OpenOptions::new().append(true).truncate(true).open(name).map(|_| ()));
    println!("{:?} {}", fs::read_to_string(".").map_err(|error| error.kind()), std::env::args().len());
    fs::read_to_string("absent.txt").map(|_| ())
}
