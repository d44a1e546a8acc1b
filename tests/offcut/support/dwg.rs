//! Saves the drawing of a test as DWG.

use std::io::Cursor;

use acadrust::{CadDocument, DwgWriter, DxfReader, DxfVersion};

use super::Drawing;

/// One of each way in which the file is laid out.
pub const VERSIONS: [DxfVersion; 5] =
    [DxfVersion::AC1014, DxfVersion::AC1015, DxfVersion::AC1018, DxfVersion::AC1021, DxfVersion::AC1032];

impl Drawing {
    pub fn document(&self) -> CadDocument {
        // acadrust reads only the layers that stand in a table of their own.
        let text = self.dxf().replace("2\nTABLES\n", "2\nTABLES\n0\nTABLE\n2\nLAYER\n");
        let text = text.replacen("0\nENDSEC\n0\nSECTION\n2\nBLOCKS", "0\nENDTAB\n0\nENDSEC\n0\nSECTION\n2\nBLOCKS", 1);
        let mut document = DxfReader::from_reader(Cursor::new(text)).unwrap().read().unwrap();
        // A DXF may use a layer that it does not list, but a DWG cannot.
        let layers: Vec<_> = document.entities().map(|entity| entity.common().layer.clone()).collect();
        layers.into_iter().for_each(|name| _ = document.layers.add(acadrust::Layer::new(name)));
        document
    }

    pub fn dwg(&self, version: DxfVersion) -> Vec<u8> {
        save(self.document(), version)
    }
}

pub fn save(mut document: CadDocument, version: DxfVersion) -> Vec<u8> {
    document.version = version;
    DwgWriter::write_to_vec(&document).unwrap()
}
