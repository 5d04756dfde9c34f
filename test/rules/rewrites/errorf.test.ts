import { describe, it } from 'vitest';
import { inFunction, rewriteChecks } from '../../support/rewrites';

describe('errorf', () => {
  const { rewrites, refuses } = rewriteChecks(
    'errorf',
    inFunction('s string, n int, err error, rest []any'),
  );

  it.each([
    ['_ = errors.New(fmt.Sprintf("no %s", s))', '_ = fmt.Errorf("no %s", s)'],
    ['_ = errors.New((fmt.Sprintf("%d%%w", n+1)))', '_ = fmt.Errorf("%d%%w", n+1)'],
    ['_ = errors.New(fmt.Sprintf("%v %v", rest...))', '_ = fmt.Errorf("%v %v", rest...)'],
  ])('rewrites %s', (before, after) => rewrites(before, after));

  it('goes on to errors.New where nothing is formatted', () => {
    rewrites('_ = errors.New(fmt.Sprintf("9%%"))', '_ = errors.New("9%")', { go: '1.22' });
  });

  it.each([
    ['%w, which would start to wrap', '_ = errors.New(fmt.Sprintf("%[1]w", err))'],
    ['a format that may hold %w', '_ = errors.New(fmt.Sprintf(s, err))'],
    ['more than the Sprintf', '_ = errors.New(fmt.Sprintf("%d", n) + s)'],
    ['another New', '_ = New(fmt.Sprintf("%d", n))'],
  ])('refuses %s', (_, code) => refuses(`New := strings.NewReader\n_ = New\n${code}`));
});
