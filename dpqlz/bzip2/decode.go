package bzip2

import (
	"cmp"
	"errors"
	"io"
	"sync"

	"golang.org/x/text/transform"

	"github.com/transcodec/transcodec/dpqlz/internal/codecio"
	"github.com/transcodec/transcodec/internal/fault"
	"github.com/transcodec/transcodec/internal/stream"
)

// A Decoder is a [transform.Transformer] that decompresses a .bz2 file. Its output
// may be split anywhere. The zero value has the default options.
type Decoder struct {
	driver stream.Driver
	codec  *decoder
}

// NewDecoder returns a Decoder. It heeds [Concurrency], [MaxOutput],
// [IgnoreTrailingData] and [OnBadBlock].
func NewDecoder(options ...Option) *Decoder { return newDecoder(newConfig(noLimit, options), false) }

// newDecoder returns a Decoder. An eager one is for package codecio alone, since
// it leaves goroutines running, and returns io.EOF when it needs no more input.
func newDecoder(c config, eager bool) *Decoder {
	// Blocks vary in size, so with one each, most workers would wait for the slowest.
	// More than two each would take too much memory.
	const batchDepth = 2
	jobs := newQueue(c.concurrency, batchDepth, eager, &spareBlockDecoders, (*blockDecoder).decode)
	d := &decoder{config: c, jobs: jobs, section: wholeFile}
	d.reset()
	return &Decoder{codec: d}
}

// Transform implements [transform.Transformer].
func (d *Decoder) Transform(dst, src []byte, atEOF bool) (nDst, nSrc int, err error) {
	if d.codec == nil {
		*d = *NewDecoder()
	}
	defer d.codec.jobs.settle()
	return d.driver.Transform(d.codec, dst, src, atEOF)
}

// Reset implements [transform.Transformer].
func (d *Decoder) Reset() {
	d.driver.Reset()
	if d.codec != nil {
		d.codec.reset()
	}
}

// AppendDecode appends the contents of the .bz2 file src to dst. After an error,
// the result holds the blocks before the fault. It heeds the options of
// [NewDecoder], and stops at 1 GiB unless [MaxOutput] says otherwise.
func AppendDecode(dst, src []byte, options ...Option) ([]byte, error) {
	c, guess := newConfig(codecio.AppendLimit, options), codecio.GuessOutput(src)
	if c.concurrency > 1 || c.onBadBlock != nil { // a spare one has one worker, and must not keep a caller's function
		return codecio.Append(newDecoder(c, true), dst, src, guess)
	}
	d := spareDecoders.Get().(*Decoder)
	defer spareDecoders.Put(d)
	d.codec.config = c
	d.Reset()
	return codecio.Append(d, dst, src, guess)
}

// spareDecoders saves a short file the cost of making a Decoder.
var spareDecoders = sync.Pool{New: func() any { return NewDecoder() }}

// A decoder has two parts. The splitter runs ahead, and makes a job of the input
// from each block mark to the next mark. A mark can also occur by chance inside a
// block, so those jobs are guesses. The reader follows the file from block to
// block, takes the job that starts where it stands, and drops any other. It alone
// decides, so the result is the same however far the splitter runs ahead.
type decoder struct {
	config
	section section
	in      input
	jobs    *queue[decodeJob, blockDecoder]
	spill   []byte // for expanding rest
	splitter
	progress
}

// A splitter is the state of the search for marks. Here and in progress, places are
// in bits from the start of the file.
type splitter struct {
	searched   int64 // where the search for marks goes on
	blockStart int64 // of the block that has no job yet, or nowhere
	streamEnd  int64 // where the stream of the last end mark would end
}

const nowhere = -1

// progress is the state of the reader.
type progress struct {
	state    state
	position int64

	maxText      int    // of a block in this stream
	checksum     uint32 // of this stream's blocks so far
	sawAllBlocks bool   // of this stream, so that checksum can be verified

	out, rest []byte // of the last block, yet to be written, as in a decodeJob
	written   int64  // with all of that block
	badHeader *Error // to be reported if a block follows, and else returned

	// A block that overruns its job is tried again with more input.
	retries   int
	retryFrom int64 // where the search for its end goes on
	retried   int64 // bits, in all the tries for this block
	// What has been done in vain: bits that were tried again, and output.
	wastedBits, wastedOutput int64
}

type state uint8

const (
	atHeader  state = iota
	atMark          // after a header or a block
	searching       // for a block, after damage or at the start of a section
	finished
)

// errNeedInput says that the reader cannot go on without more input.
var errNeedInput = errors.New("more input is needed")

func (d *decoder) reset() {
	d.jobs.clear()
	origin := d.section.origin
	d.in = input{data: d.in.data[:0], start: origin}
	d.splitter = splitter{searched: origin, blockStart: nowhere, streamEnd: nowhere}
	d.progress = progress{position: origin}
	if origin > 0 {
		d.search(origin)
	}
}

func (d *decoder) Convert(dst, src []byte, _ int64, atEOF bool) (nDst, nSrc int, err error) {
	const intake = 64 << 10 // bytes at a time, so that no more is held than is needed
	for {
		nDst += d.send(dst[nDst:])
		if len(d.out) > 0 {
			return nDst, nSrc, transform.ErrShortDst
		}
		d.in.ended = atEOF && nSrc == len(src)
		err := d.advance(nSrc == len(src))
		switch {
		case err == nil:
		case err == errNeedInput && nSrc == len(src):
			return nDst, nSrc, nil
		case err == errNeedInput:
			more := src[nSrc:min(nSrc+intake, len(src))]
			d.in.add(more, d.position)
			nSrc += len(more)
		case err == io.EOF && !d.jobs.eager: // a Transformer must take what it ignores
			d.jobs.clear()
			return nDst, len(src), nil
		default:
			d.jobs.clear()
			return nDst, nSrc, err
		}
	}
}

// send writes the last block to dst. If it does not all fit, d.out is not empty.
func (d *decoder) send(dst []byte) (n int) {
	for {
		copied := copy(dst[n:], d.out)
		n, d.out = n+copied, d.out[copied:]
		if len(d.out) > 0 || len(d.rest) == 0 {
			return n
		}
		if d.spill == nil {
			d.spill = make([]byte, 16<<10)
		}
		d.out, d.rest = expand(d.spill, d.rest)
	}
}

// split makes jobs until the queue is full, or the input runs out.
func (d *decoder) split() {
	d.searched = max(d.searched, d.position)
	if d.blockStart < d.position {
		d.blockStart = nowhere
	}
	for !d.jobs.empty() && d.jobs.oldest().start < d.position {
		d.jobs.drop()
	}
	for !d.jobs.full() && !d.sectionIsSplit() {
		place, found := d.in.nextMark(d.searched)
		d.searched = place
		if !found {
			if d.blockStart != nowhere && (d.in.ended || place >= d.blockStart+maxBlockBits) {
				d.submit(d.in.end())
			}
			return
		}
		if d.blockStart != nowhere {
			d.submit(place)
		}
		if d.in.read(place, markBits) == endMark {
			d.streamEnd = endOfTrailer(place)
		} else if place < d.section.to {
			d.blockStart = place
		}
		d.searched++
	}
}

// sectionIsSplit reports whether every block of the section has its job.
func (d *decoder) sectionIsSplit() bool { return d.blockStart == nowhere && d.searched >= d.section.to }

// submit makes a job of the input from d.blockStart to limit.
func (d *decoder) submit(limit int64) {
	d.in.load(d.jobs.next(), d.blockStart, limit)
	d.jobs.submit()
	d.blockStart = nowhere
}

// endOfTrailer returns where the stream ends whose end mark starts at mark.
func endOfTrailer(mark int64) int64 { return (mark + markBits + checksumBits + 7) &^ 7 }

// advance takes one step through the file, and returns io.EOF at its end. If
// inputPaused is set, the caller has no more input at hand.
func (d *decoder) advance(inputPaused bool) error {
	switch d.state {
	case atHeader:
		return d.readHeader()
	case searching:
		return d.findBlock()
	case finished:
		return io.EOF
	}
	if d.in.end() < d.position+markBits {
		return d.cutShort("the stream has no end mark")
	}
	switch mark := d.in.read(d.position, markBits); {
	case mark == endMark:
		return d.readTrailer()
	case mark != blockMark:
		return d.skip(d.fault(ErrCorrupt, "neither a block nor an end mark starts there"))
	case d.position >= d.section.to:
		return d.finish()
	}
	d.split()
	if d.jobs.empty() || d.shouldReadAhead(inputPaused) {
		return errNeedInput
	}
	return d.readBlock(d.jobs.await())
}

// shouldReadAhead reports whether to get input for more jobs before awaiting the first.
func (d *decoder) shouldReadAhead(inputPaused bool) bool {
	switch {
	case d.jobs.full(), d.in.ended, d.sectionIsSplit():
		return false
	case inputPaused && d.streamEnd == d.in.end():
		return false // the stream may have been flushed, by a writer that waits for an answer
	}
	mostBits := int64(len(d.jobs.slots)) * 8 * maxBlockSize
	return d.in.end()-d.position <= mostBits
}

func (d *decoder) finish() error {
	d.state = finished
	return io.EOF
}

// readHeader starts a stream. If there is none, that may be damage, trailing data or
// another format, and a search for a block tells the first from the others.
func (d *decoder) readHeader() error {
	start := d.in.from(d.position)
	known := min(len(start), len(magic))
	matches := string(start[:known]) == magic[:known]
	switch {
	case len(start) == 0 && d.position == 0:
		return d.cutShort("it is empty, and even an empty .bz2 file has 14 bytes")
	case len(start) == 0 && d.in.ended:
		return d.finish()
	case matches && len(start) < headerSize:
		return d.cutShort("the stream's header is incomplete")
	case matches && '1' <= start[known] && start[known] <= '0'+maxLevel:
		d.maxText = int(start[known]-'0') * levelSize
		d.checksum, d.sawAllBlocks = 0, true
		d.state, d.position = atMark, d.position+8*int64(headerSize)
		return nil
	case d.position > 0:
		d.badHeader = fault.Advising(d.fault(ErrTrailingData, "all before it was read"), "%s allows it", "IgnoreTrailingData")
	case matches:
		d.badHeader = d.fault(ErrHeader, `"BZh" is not followed by a digit from 1 to 9`)
	case len(start) < codecio.SignatureSize && !d.in.ended:
		return errNeedInput
	default:
		d.badHeader = d.fault(ErrHeader, cmp.Or(codecio.GuessFormat(start), `it does not start with "BZh"`))
	}
	if d.onBadBlock == nil && d.position >= d.section.from {
		return d.endOfSearch() // a block would not be read anyway
	}
	d.search(d.position)
	return nil
}

func (d *decoder) readTrailer() error {
	end := endOfTrailer(d.position)
	if d.in.end() < end {
		return d.cutShort("the stream's checksum is incomplete")
	}
	if d.sawAllBlocks && uint32(d.in.read(d.position+markBits, checksumBits)) != d.checksum {
		err := d.report(d.fault(ErrCorrupt, "the stream's checksum does not match: it is damaged, or a block is missing or out of order"))
		if err != nil {
			return err
		}
	}
	d.state, d.position = atHeader, end
	return nil
}

// readBlock takes the result of the job that starts at d.position.
func (d *decoder) readBlock(job *decodeJob) error {
	for job.flaw == overrun && d.mayRetry(job) {
		if !d.retry(job) {
			return errNeedInput
		}
	}
	retried := d.retried
	d.retries, d.retryFrom, d.retried = 0, 0, 0
	if job.flaw == noFlaw && job.textSize > d.maxText {
		job.flaw = tooLong
	}
	if job.flaw != noFlaw {
		return d.skipBlock(job, retried)
	}
	d.section.confirmed = true
	switch {
	case job.start < d.section.from: // met while looking back
		if err := d.leaveOut(job); err != nil {
			return err
		}
	case int64(job.size) > d.maxOutput-d.written:
		return d.overLimit()
	default:
		d.out, d.rest = job.out, job.rest
		d.written += int64(job.size)
	}
	d.checksum = combine(d.checksum, job.checksum)
	d.position = job.end
	return nil
}

// mayRetry reports whether more input could help a job that has overrun. Each of
// many false marks could start a long block that fails, so the work that is lost
// in that way is held in proportion to the input.
func (d *decoder) mayRetry(job *decodeJob) bool {
	const wastePerBit, wasteAtFirst = 8, 16 * maxBlockBits
	canGrow := job.limit < job.start+maxBlockBits && !d.atEnd(job)
	return canGrow && d.wastedBits <= wasteAtFirst+wastePerBit*(d.position-d.section.origin)
}

// atEnd reports whether job has all the rest of the file.
func (d *decoder) atEnd(job *decodeJob) bool { return d.in.ended && job.limit == d.in.end() }

// retry runs job again up to a later mark, and reports false if that takes more
// input. After a few tries each has twice the input, which keeps the time linear.
func (d *decoder) retry(job *decodeJob) bool {
	const singleSteps = 4
	from := job.limit + 1
	if d.retries >= singleSteps {
		from += job.limit - job.start
	}
	limit, found := d.in.nextMark(max(from, d.retryFrom))
	d.retryFrom = limit
	if !found {
		if !d.in.ended && d.in.end() < job.start+maxBlockBits+markBits {
			return false
		}
		limit = d.in.end()
	}
	d.in.load(job, job.start, limit)
	d.jobs.run(job)
	d.retries++
	d.retried += job.limit - job.start
	return true
}

// skipBlock reports a flawed job, and goes on behind its mark.
func (d *decoder) skipBlock(job *decodeJob, retried int64) error {
	bad := d.fault(ErrCorrupt, string(job.flaw))
	switch {
	case !d.section.confirmed:
		return errUnconfirmed
	case job.flaw == randomized:
		bad.Err = ErrRandomized
	case job.flaw == overrun && d.atEnd(job) && !d.endsInTrailer():
		bad = d.fault(ErrTruncated, "the block that starts there is incomplete")
	}
	d.wastedBits += retried
	if err := d.leaveOut(job); err != nil {
		return err
	}
	return d.skip(bad)
}

// leaveOut counts a block that was decoded and gives no output, so that MaxOutput
// bounds the time for those too.
func (d *decoder) leaveOut(job *decodeJob) error {
	const allowance = 64 << 20
	d.wastedOutput += int64(max(job.size, job.textSize))
	if d.wastedOutput-allowance > d.maxOutput {
		return d.overLimit()
	}
	return nil
}

// endsInTrailer reports whether the file ends as a stream does, and so is not cut.
func (d *decoder) endsInTrailer() bool {
	place, found := d.in.nextMark(max(d.in.end()-markBits-checksumBits-7, d.position))
	return found && d.in.read(place, markBits) == endMark && endOfTrailer(place) == d.in.end()
}

// report passes err to OnBadBlock, or returns it if there is none. A fault before
// the section is another reader's.
func (d *decoder) report(err *Error) error {
	switch {
	case err.Offset < d.section.from/8:
		return nil
	case d.onBadBlock == nil:
		return err
	}
	d.onBadBlock(err)
	return nil
}

// skip reports err, and goes on with the next block.
func (d *decoder) skip(err *Error) error {
	d.search(d.position + 1)
	return d.report(err)
}

// search starts to look for a block at or after place. The header of its stream
// may be lost, and so may other blocks.
func (d *decoder) search(place int64) {
	d.state, d.position = searching, place
	d.maxText, d.sawAllBlocks = maxBlockSize, false
}

// findBlock moves on to the next block mark.
func (d *decoder) findBlock() error {
	d.split()
	switch {
	case !d.jobs.empty():
		d.position = d.jobs.oldest().start
	case d.blockStart != nowhere:
		d.position = d.blockStart
	case d.in.ended || d.sectionIsSplit():
		return d.endOfSearch()
	default:
		d.position = d.searched
		return errNeedInput
	}
	d.state = atMark
	if bad := d.badHeader; bad != nil {
		d.badHeader = nil
		return d.report(fault.Hinting(fault.At(codecName, bad.Offset, ErrCorrupt), "a block follows, but no stream starts there"))
	}
	return nil
}

// endOfSearch ends a file or section that has no further block.
func (d *decoder) endOfSearch() error {
	bad := d.badHeader
	d.badHeader = nil
	switch {
	case bad == nil, bad.Offset < d.section.from/8, bad.Err == ErrTrailingData && d.ignoreTrailing:
		return d.finish()
	case d.sectionIsSplit(): // blocks may follow in the next section
		d.state = finished
		return d.report(bad)
	}
	return bad
}

// cutShort asks for more input, or ends a file that has none.
func (d *decoder) cutShort(hint string) error {
	if !d.in.ended {
		return errNeedInput
	}
	err := d.fault(ErrTruncated, hint)
	if d.position == 0 {
		return err
	}
	d.state = finished
	return d.report(err)
}

func (d *decoder) overLimit() error {
	return codecio.OverLimit(codecName, d.position/8, d.maxOutput)
}

func (d *decoder) fault(sentinel error, hint string) *Error {
	return fault.Hinting(fault.At(codecName, d.position/8, sentinel), hint)
}
