//! Errors of a file as a whole.

use std::io::ErrorKind;

use crate::diagnostic::Argument;

catalog! {
    codes {
        EMPTY_FILE = "E0001": "the file is empty", "o arquivo está vazio";
        BINARY_FILE = "E0002":
            "this is a binary file, not text",
            "este é um arquivo binário, não um texto";
        DOCUMENT_FILE = "E0003":
            "this is a PDF, a word-processor document or an archive; save the program as plain text",
            "isto é um PDF, um documento de editor de texto ou um arquivo compactado; salve o programa como texto simples";
        FILE_TOO_LARGE = "E0004":
            "the file is larger than the limit of 16 MiB",
            "o arquivo passa do limite de 16 MiB";
        FILE_NOT_FOUND = "E0005": "no such file", "arquivo não encontrado";
        FILE_IS_FOLDER = "E0006":
            "this is a folder, not a file",
            "isto é uma pasta, não um arquivo";
        CANNOT_READ = "E0007":
            "cannot read the file: {reason}",
            "não foi possível ler o arquivo: {reason}";
        CANNOT_WRITE = "E0008":
            "cannot write the file: {reason}",
            "não foi possível gravar o arquivo: {reason}";
    }
    phrases {
        NO_SUCH_FOLDER: "its folder does not exist", "a pasta não existe";
        NO_PERMISSION: "permission is denied", "permissão negada";
        DISK_FULL: "the disk is full", "o disco está cheio";
    }
}

/// Why a file or a stream failed: in the catalog's words if it has any, or else the system's.
pub(crate) fn reason(kind: ErrorKind) -> Argument {
    match kind {
        ErrorKind::NotFound => (&NO_SUCH_FOLDER).into(),
        ErrorKind::PermissionDenied => (&NO_PERMISSION).into(),
        ErrorKind::StorageFull => (&DISK_FULL).into(),
        other => other.into(),
    }
}
