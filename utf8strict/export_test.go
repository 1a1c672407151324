package utf8strict

var (
	ReadUTF8     = readUTF8
	WidenValid   = widen.convertValid
	ValidPrefix  = validPrefix
	WidenVector  = widenVector
	NarrowVector = narrowVector
	ValidVector  = validVector
)
