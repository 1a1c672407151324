package utf8strict

var (
	ReadUTF8     = readUTF8
	WidenValid   = widen.convertValid
	ValidPrefix  = validPrefix
	WidenVector  = widen.convertVector
	NarrowVector = narrow.convertVector
	ValidVector  = validate.convertVector
)
