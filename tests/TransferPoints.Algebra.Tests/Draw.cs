using System.Numerics;

namespace TransferPoints.Algebra.Tests;

/// <summary>Random numbers, polynomials and expressions from a property's seed.</summary>
internal sealed class Draw(DoNotSize<int> seed) : Random(seed.Item)
{
    public BigInteger Integer(int bits)
    {
        byte[] bytes = new byte[(bits / 8) + 1];
        NextBytes(bytes);
        return new BigInteger(bytes) >> (8 - (bits % 8));
    }

    public Rational Fraction(int bits = 8) => new(Integer(bits), BigInteger.Abs(Integer(bits)) + 1);

    public T OneOf<T>(params T[] items) => items[Next(items.Length)];

    /// <summary>A number made of sums, products, quotients and nested roots, with its value in doubles.</summary>
    public (Real Exact, double Rough) Radical(int depth)
    {
        if (depth == 0)
        {
            int square = Next(1, 20);
            return Next(2) == 0 ? (Real.Sqrt(square), Math.Sqrt(square)) : (square, square);
        }
        (Real a, double x) = Radical(depth - 1);
        (Real b, double y) = Radical(Next(depth));
        return Next(4) switch
        {
            0 => (a + b, x + y),
            1 => (a * b, x * y),
            2 => (a / b, x / y),
            _ => (Real.Sqrt(a + b), Math.Sqrt(x + y)),
        };
    }

    public Expression Polynomial(int degree, Func<Real>? coefficient = null)
    {
        Expression sum = 0;
        for (int i = 0; i <= degree; i++)
        {
            for (int j = 0; i + j <= degree; j++)
            {
                sum +=
                    (coefficient?.Invoke() ?? Next(-5, 6))
                    * Expression.Pow(Expression.X, i)
                    * Expression.Pow(Expression.Y, j);
            }
        }

        return sum;
    }

    public Expression AnyExpression(int depth) =>
        depth == 0
            ? OneOf(Expression.X, Expression.Y, Fraction(4), Radical(1).Exact)
            : Next(8) switch
            {
                0 => AnyExpression(depth - 1) + AnyExpression(Next(depth)),
                1 => AnyExpression(depth - 1) - AnyExpression(Next(depth)),
                2 => AnyExpression(depth - 1) * AnyExpression(Next(depth)),
                3 => AnyExpression(Next(depth)) / AnyExpression(depth - 1),
                4 => Expression.Pow(AnyExpression(depth - 1), Next(-2, 4)),
                5 => Expression.Sqrt(AnyExpression(depth - 1)),
                6 => Expression.Abs(AnyExpression(depth - 1)),
                _ => -AnyExpression(depth - 1),
            };

    /// <summary>As <see cref="AnyExpression"/>, with higher roots, signs and least values too.</summary>
    public Expression WideExpression(int depth) =>
        depth == 0
            ? AnyExpression(0)
            : Next(10) switch
            {
                0 => Expression.Root(WideExpression(depth - 1), OneOf(3, 3, 3, 4, 5)),
                1 => Expression.Sign(WideExpression(depth - 1)),
                2 => Expression.Min(WideExpression(depth - 1), WideExpression(Next(depth))),
                3 => WideExpression(depth - 1) + WideExpression(Next(depth)),
                4 => WideExpression(depth - 1) * WideExpression(Next(depth)),
                5 => WideExpression(Next(depth)) / WideExpression(depth - 1),
                _ => AnyExpression(1).Substitute(WideExpression(depth - 1), OneOf(Expression.X, Expression.Y)),
            };
}
