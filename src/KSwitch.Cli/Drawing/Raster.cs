using System.Buffers.Binary;
using System.IO.Compression;
using System.IO.Hashing;
using OxyPlot;

namespace KSwitch.Cli.Drawing;

/// <summary>
/// Pixels on white, in which polygons are filled. The libraries that do this need native code for each platform, or a
/// paid licence.
/// </summary>
internal sealed class Raster
{
    /// <summary>A pixel's share of a polygon is exact across, and found on this many lines down.</summary>
    private const int Lines = 4;

    private const int Channels = 3;

    private readonly int width, height;

    /// <summary>Row by row, each after the byte by which PNG names its filter.</summary>
    private readonly byte[] pixels;

    private readonly float[] covered;

    public Raster(int width, int height)
    {
        (this.width, this.height, covered) = (width, height, new float[width + 1]);
        pixels = new byte[height * Stride];
        for (int row = 0; row < height; row++)
            pixels.AsSpan((row * Stride) + 1, Stride - 1).Fill(byte.MaxValue);
        Clip = Whole;
    }

    public OxyRect Whole => new(0, 0, width, height);

    public OxyRect Clip { get; set; }

    private int Stride => 1 + (Channels * width);

    /// <summary>Fills all that the outlines wind round, once. So outlines that turn the same way are united.</summary>
    public void Fill(IEnumerable<IList<ScreenPoint>> outlines, OxyColor color)
    {
        OxyRect clip = Clip.Intersect(Whole);
        List<(int Line, double X, int Way)> crossings = [];
        foreach (var outline in outlines)
        {
            for (int corner = 0; corner < outline.Count; corner++)
            {
                var (from, to) = (outline[corner], outline[(corner + 1) % outline.Count]);
                double top = Math.Max(Math.Min(from.Y, to.Y), clip.Top);
                double bottom = Math.Min(Math.Max(from.Y, to.Y), clip.Bottom);
                for (double line = Math.Ceiling((top * Lines) - 0.5); (line + 0.5) / Lines < bottom; line++)
                {
                    double x = from.X + ((((line + 0.5) / Lines) - from.Y) * (to.X - from.X) / (to.Y - from.Y));
                    crossings.Add(((int)line, Math.Clamp(x, clip.Left, clip.Right), Math.Sign(to.Y - from.Y)));
                }
            }
        }

        crossings.Sort();
        var (winding, left, right) = (0, width, 0);
        for (int at = 0; at + 1 < crossings.Count; at++)
        {
            var (here, next) = (crossings[at], crossings[at + 1]);
            if ((winding += here.Way) != 0 && next.Line == here.Line)
            {
                Cover(here.X, next.X);
                (left, right) = (Math.Min(left, (int)here.X), Math.Max(right, (int)next.X));
            }

            if (next.Line / Lines != here.Line / Lines || at + 2 == crossings.Count)
            {
                Blend(here.Line / Lines, left, Math.Min(right, width - 1), color);
                (left, right) = (width, 0);
            }
        }
    }

    public void WritePng(Stream stream, double dotsPerInch)
    {
        const byte Depth = 8, TrueColor = 2, PerMetre = 1;
        void Chunk(ReadOnlySpan<byte> type, ReadOnlySpan<byte> content)
        {
            byte[] named = [.. type, .. content];
            stream.Write([.. Number((uint)content.Length), .. named, .. Number(Crc32.HashToUInt32(named))]);
        }

        using var packed = new MemoryStream();
        using (var deflater = new ZLibStream(packed, CompressionLevel.Optimal, leaveOpen: true))
            deflater.Write(pixels);
        byte[] density = Number((uint)Math.Round(dotsPerInch / 0.0254));
        stream.Write([0x89, .. "PNG\r\n\u001a\n"u8]);
        Chunk("IHDR"u8, [.. Number((uint)width), .. Number((uint)height), Depth, TrueColor, 0, 0, 0]);
        Chunk("pHYs"u8, [.. density, .. density, PerMetre]);
        Chunk("IDAT"u8, packed.ToArray());
        Chunk("IEND"u8, []);
    }

    private static byte[] Number(uint number)
    {
        byte[] bytes = new byte[sizeof(uint)];
        BinaryPrimitives.WriteUInt32BigEndian(bytes, number);
        return bytes;
    }

    private void Cover(double from, double to)
    {
        for (int pixel = (int)from; pixel < to; pixel++)
            covered[pixel] += (float)(Math.Min(to, pixel + 1) - Math.Max(from, pixel)) / Lines;
    }

    private void Blend(int row, int left, int right, OxyColor color)
    {
        ReadOnlySpan<byte> paint = [color.R, color.G, color.B];
        for (int pixel = left; pixel <= right; covered[pixel++] = 0)
        {
            float share = Math.Min(1, covered[pixel]) * color.A / byte.MaxValue;
            var old = pixels.AsSpan((row * Stride) + 1 + (Channels * pixel), Channels);
            for (int channel = 0; channel < Channels && share > 0; channel++)
                old[channel] = (byte)(old[channel] + (share * (paint[channel] - old[channel])) + 0.5f);
        }
    }
}
