//! Wraps an image in a static ELF file: one segment for the text, one for the data, and a symbol for each
//! function.

use object::write::elf::{FileHeader, ProgramHeader, SectionHeader, Sym, Writer};
use object::{Endianness, elf};

use super::{DATA_START, Image, TEXT_START};

const PAGE: u64 = 4096;
/// MIPS32 release 1, whose doubles take a pair of 32-bit FPU registers. QEMU assumes otherwise without this.
const ABI_FLAGS: [u8; 24] = [0, 0, 32, 1, 1, 1, 0, 1, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0];
/// MIPS32 and the o32 ABI.
const FILE_FLAGS: u32 = 0x5000_1000;

/// The bytes of an executable that starts at the address `entry`.
pub(in crate::back::mips) fn write_elf(image: &Image, entry: u32) -> Vec<u8> {
    let mut file = Vec::new();
    write(image, entry, &mut Writer::new(Endianness::Little, false, &mut file))
        .expect("an image fits in an ELF file");
    file
}

fn write<'a>(image: &'a Image, entry: u32, writer: &mut Writer<'a>) -> object::write::Result<()> {
    let text: Vec<u8> = image.words.iter().flat_map(|word| word.to_le_bytes()).collect();
    writer.reserve_file_header();
    writer.reserve_program_headers(3);
    let mut place = |bytes: &[u8], p_align, p_type, p_flags, address: u32| {
        let (p_filesz, p_vaddr) = (bytes.len() as u64, address.into());
        let p_offset = writer.reserve(p_filesz, p_align);
        ProgramHeader {
            p_type,
            p_flags,
            p_offset,
            p_vaddr,
            p_paddr: p_vaddr,
            p_filesz,
            p_memsz: p_filesz,
            p_align,
        }
    };
    let flags = place(&ABI_FLAGS, 8, elf::PT_MIPS_ABIFLAGS, elf::PF_R, 0);
    let code = place(&text, PAGE, elf::PT_LOAD, elf::PF_R | elf::PF_X, TEXT_START);
    let data = place(&image.data, PAGE, elf::PT_LOAD, elf::PF_R | elf::PF_W, DATA_START);
    let data = ProgramHeader { p_memsz: image.data_size.into(), ..data };

    writer.reserve_null_section_index();
    let names = [writer.add_section_name(b".text"), writer.add_section_name(b".data")];
    let [text_section, _] = [writer.reserve_section_index(), writer.reserve_section_index()];
    writer.reserve_null_symbol_index();
    let symbols = image.functions.iter().map(|(name, _)| {
        writer.reserve_symbol_index(Some(text_section));
        writer.add_string(name.as_str().split('\0').next().unwrap_or_default().as_bytes())
    });
    let symbols: Vec<_> = symbols.collect();
    writer.reserve_symtab_section_index();
    writer.reserve_symtab();
    writer.reserve_strtab_section_index();
    writer.reserve_strtab()?;
    writer.reserve_shstrtab_section_index();
    writer.reserve_shstrtab()?;
    writer.reserve_section_headers();

    writer.write_file_header(&FileHeader {
        os_abi: elf::ELFOSABI_NONE,
        abi_version: 0,
        e_type: elf::ET_EXEC,
        e_machine: elf::EM_MIPS,
        e_entry: entry.into(),
        e_flags: elf::FileFlags(FILE_FLAGS),
    })?;
    writer.write_align_program_headers();
    let segments = [(&flags, &ABI_FLAGS[..]), (&code, &text), (&data, &image.data)];
    segments.iter().for_each(|(header, _)| writer.write_program_header(header));
    for (header, bytes) in segments {
        writer.pad_until(header.p_offset);
        writer.write(bytes);
    }
    writer.write_null_symbol();
    let ends =
        image.functions.iter().skip(1).map(|function| function.1).chain([TEXT_START + text.len() as u32]);
    for ((&(_, start), end), name) in image.functions.iter().zip(ends).zip(symbols) {
        writer.write_symbol(&Sym {
            section: Some(text_section.0),
            st_name: writer.string_offset(Some(name)),
            st_info: elf::SymbolInfo::new(elf::STB_GLOBAL, elf::STT_FUNC),
            st_value: start.into(),
            st_size: (end - start).into(),
            st_other: elf::SymbolOther(0),
            st_shndx: elf::SHN_UNDEF,
        });
    }
    writer.write_strtab();
    writer.write_shstrtab();
    writer.write_null_section_header();
    for ((segment, access), name) in
        [(code, elf::SHF_EXECINSTR), (data, elf::SHF_WRITE)].into_iter().zip(names)
    {
        writer.write_section_header(&SectionHeader {
            sh_name: writer.section_name_offset(Some(name)),
            sh_type: elf::SHT_PROGBITS,
            sh_flags: elf::SHF_ALLOC | access,
            sh_addr: segment.p_vaddr,
            sh_offset: segment.p_offset,
            sh_size: segment.p_filesz,
            sh_addralign: 8,
            ..SectionHeader::default()
        });
    }
    writer.write_symtab_section_header(1);
    writer.write_strtab_section_header();
    writer.write_shstrtab_section_header();
    Ok(())
}
