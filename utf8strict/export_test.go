package utf8strict

var (
	WidenValid   = widen.convertValid
	ValidPrefix  = validPrefix
	WidenVector  = widenVector
	NarrowVector = narrowVector
	ValidVector  = validVector
)

func ReadUTF8(src []byte) (rune, error) {
	r, _, problem := readUTF8(src)
	if problem != flawless {
		return r, problem
	}
	return r, nil
}

const MaxShort = maxShort

var IsShortAndValid = isShortAndValid
